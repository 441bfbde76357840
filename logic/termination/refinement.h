// A loop may behave in different ways in different regions of its states, so each region gets a
// location.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

enum class Regions : std::uint8_t { Whole, ByTests, BySigns, ByChanges };

// It has the same paths as the original.
struct Refinement {
  TransitionSystem system;
  std::vector<Location> origins;  // For each location, the original one,
  Terms regions;                  // and the condition that tells it from the others of that origin.
  Facts facts;
};

// Nothing, if there would be too many regions, or no more than there are.
std::optional<Refinement> refined(Solver& solver, const TransitionSystem& system,
                                  const Facts& facts, Regions kind);

}  // namespace imp::logic
