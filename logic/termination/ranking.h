// Synthesis of linear, lexicographic and multiphase ranking functions. A ranking function maps
// states into a well-founded order and decreases on every step, which proves termination. For
// example, `while x > 0 do { x := x + y; y := y - 1 }` has the multiphase ranking function (y + 1,
// x): y decreases until it is negative, and from then on x decreases.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// A tuple of terms for each location, all of the same length. Along each edge the tuple must
// decrease, as `decreasesLexicographically` defines.
using RankingFunctions = std::vector<Terms>;

// Candidate ranking functions, on the assumption that the facts hold. The caller must check them.
std::optional<RankingFunctions> findRankingFunctions(Solver& solver, const TransitionSystem& system,
                                                     const Facts& facts);

// The system with an edge to `failure` wherever the ranking functions do not decrease. If the
// result is safe, the original system has no infinite path.
TransitionSystem withDecreaseChecks(TransitionSystem system, const RankingFunctions& measures);

}  // namespace imp::logic
