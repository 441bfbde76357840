// The word version of a procedure. It touches its frame only to give up, or for an array, a
// `res` or a local that gets no register.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerWordProcedure(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
