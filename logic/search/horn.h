// Invariants from Spacer, Z3's engine for Horn clauses.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// How Spacer turns one blocked state into a lemma. No one way suits every loop.
enum class Lemmas : std::uint8_t { Interpolants, PlainCores, SmallNumbers };

// Facts that, with the `known` ones, rule out failure; or nothing. It may never return.
std::optional<Facts> solveHornClauses(z3::context& context, const TransitionSystem& system,
                                      const Facts& known, Lemmas lemmas);

}  // namespace imp::logic
