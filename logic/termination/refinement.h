// Control-flow refinement. A loop may behave differently in different regions of its state space,
// and have no single linear ranking function. For example, a loop that moves x towards 0 is ranked
// by x where x > 0, and by -x where x < 0. Splitting each location into one for each region lets
// every region have its own ranking function.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

enum class Regions : std::uint8_t { Whole, ByTests, BySigns, ByChanges };

// The refined system, which has the same paths as the original.
struct Refinement {
  TransitionSystem system;
  // For each location, the location of the original system that it was split from.
  std::vector<Location> origins;
  // For each location, the condition that distinguishes it from others with the same origin.
  Terms regions;
  Facts facts;
};

// Returns nothing if there would be too many regions, or if there is no condition to split by.
std::optional<Refinement> refined(Solver& solver, const TransitionSystem& system,
                                  const Facts& facts, Regions kind);

}  // namespace imp::logic
