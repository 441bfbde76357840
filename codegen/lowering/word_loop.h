// The word version of a loop. Its variables live in registers as plain integers. A step that cannot
// be done on words is not begun: the variables go back to their slots, and the caller is told
// where the general version is to carry on.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerWordLoop(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
