// Linear, lexicographic and multi-phase measures, by Farkas' lemma.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// For each location, as many terms as for any other. Along each edge they must fall, as
// `decreasesLexicographically` says.
using RankingFunctions = std::vector<Terms>;

// A proposal, given that the facts hold.
std::optional<RankingFunctions> findRankingFunctions(Solver& solver, const TransitionSystem& system,
                                                     const Facts& facts);

// The system, failing wherever the measures do not fall. If that is safe, it has no endless path.
TransitionSystem withDecreaseChecks(TransitionSystem system, const RankingFunctions& measures);

}  // namespace imp::logic
