// Steps on values that stay in their slots. Inside a loop or a procedure each step first tries
// words inline, so a loop with one huge variable keeps its counter cheap, and each loop's head
// tries to get back to a specialised version. Any other step, or one that takes over from a
// specialised group, is only calls to the runtime.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerGeneric(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
