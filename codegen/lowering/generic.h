// Lowers steps of the plan to generic code, which keeps every value in its slot and handles
// integers of any size.
//
// Inside a loop or a procedure, each step has an inline fast path for words, so a loop with one
// huge variable still has a cheap counter. `x := y + 1` becomes
//
//   if y is a word and y + 1 does not overflow   store the sum in x
//   else                                         imp_add(&x, &y, &one, site)
//
// The head of each loop also tries to enter a specialised version, on every iteration. Steps that
// run only once, or that take over from a specialised group, have only the calls to the runtime.
//
// Generic code is also the target of deoptimisation. A resumable function starts with a switch on
// its `resume` argument, which jumps to the step with that number.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerGeneric(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
