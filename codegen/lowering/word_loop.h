// The versions of a loop on one word or two.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerWordLoop(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
