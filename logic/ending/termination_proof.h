// Proofs that a system has no endless path.
#pragma once

#include <array>

#include "logic/ending/refinement.h"
#include "logic/search/inference.h"

namespace imp::logic {

struct Tactic {
  std::optional<Guesses> support;  // Of the invariants.
  Regions regions = Regions::Whole;
};

// In the order in which to try them.
inline constexpr std::array<Tactic, 6> tactics{{{},
                                                {Guesses::Linear},
                                                {Guesses::Linear, Regions::ByTests},
                                                {Guesses::Linear, Regions::ByChanges},
                                                {Guesses::Linear, Regions::BySigns},
                                                {Guesses::Polynomial}}};

// For one location.
struct Descent {
  Terms measures, invariants;
};

// What it returns has been checked.
std::optional<std::vector<Descent>> proveEnding(Solver& solver, const System& system,
                                                const Tactic& tactic);

}  // namespace imp::logic
