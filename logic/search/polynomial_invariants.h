// Invariants that are guessed from sampled runs and checked by algebra.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// Those of the guesses that every edge keeps, less some that ruling out failure does not need. If
// it is `wide`, there are more guesses.
Facts polynomialInvariants(Solver& solver, const TransitionSystem& system, bool wide);

}  // namespace imp::logic
