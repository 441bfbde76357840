// The verifier runs on every function before it is lowered. It checks three things:
//
// Types         Operands agree, and each value that has no check fits its type.
// Frame states  Each guard has one, and it has every live variable, with any open accumulator.
// Ranges        They are inductive, given the guards that remain.
//
// It trusts the test in front of a loop that stands for a hoisted bounds check. `imp validate`
// proves that, and --check-ranges tests it.
#pragma once

#include "codegen/analysis/range_analysis.h"

namespace imp::codegen::mir {

// Throws a `VerifierError`. Fills in `proof`, if there is one.
void verify(Function& function, Proof* proof = nullptr);

}  // namespace imp::codegen::mir
