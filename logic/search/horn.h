// Invariant inference with Spacer, Z3's solver for constrained Horn clauses. Each location of the
// transition system becomes an unknown relation, and each edge becomes a clause:
//
//   source(variables) and guard  ==>  target(new values)
//
// With `start` as true and `failure` as false, a solution is an inductive invariant that proves
// safety.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// How Spacer generalises a blocked state to a lemma. No single way suits every loop.
enum class Lemmas : std::uint8_t { Interpolants, PlainCores, SmallNumbers };

// Returns invariants that rule out failure and include the `known` facts, or nothing if Spacer
// finds none. Spacer may not terminate.
std::optional<Facts> solveHornClauses(z3::context& context, const TransitionSystem& system,
                                      const Facts& known, Lemmas lemmas);

}  // namespace imp::logic
