// The MIR verifier. It runs on every function after its last pass, so that a bug in a pass makes
// the code slow instead of wrong. It checks three things:
//
// - Types. The operands of each node have the right types, and each value without a check fits its
//   type.
// - Frame states. Each guard has a frame state, which includes every live variable and every
//   accumulator that has not been flushed.
// - Ranges. The recorded ranges are inductive, given the guards that remain.
//
// The verifier trusts the test that bounds-check hoisting puts before a loop. `imp validate` proves
// that this test is sufficient, and --check-ranges tests it at run time.
#pragma once

#include "codegen/analysis/range_analysis.h"

namespace imp::codegen::mir {

// Throws a `VerifierError` if the function is invalid. Fills in `proof` unless it is null.
void verify(Function& function, Proof* proof = nullptr);

}  // namespace imp::codegen::mir
