// Infers non-linear invariants, such as a = q * b + r, by guess and check. The candidates come from
// sampled runs (dynamic_invariants.h). The Houdini algorithm then drops those that are not
// inductive, using polynomial algebra (logic/smt/deduction.h) in place of Z3's non-linear
// arithmetic.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// An inductive subset of the candidates. It may leave out some that are not needed to rule out
// failure. With `wide`, there are more candidates.
Facts polynomialInvariants(Solver& solver, const TransitionSystem& system, bool wide);

}  // namespace imp::logic
