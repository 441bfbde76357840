// Proofs that a system has no endless path.
#pragma once

#include <array>

#include "logic/search/inference.h"
#include "logic/termination/refinement.h"

namespace imp::logic {

struct TerminationStrategy {
  std::optional<Templates> support;  // Of the invariants.
  Regions regions = Regions::Whole;
};

// In the order in which to try them.
inline constexpr std::array<TerminationStrategy, 6> terminationStrategies{
    {{},
     {Templates::Linear},
     {Templates::Linear, Regions::ByTests},
     {Templates::Linear, Regions::ByChanges},
     {Templates::Linear, Regions::BySigns},
     {Templates::Polynomial}}};

// For one location.
struct TerminationArgument {
  Terms measures, invariants;
};

// What it returns has been checked.
std::optional<std::vector<TerminationArgument>> proveTermination(
    Solver& solver, const TransitionSystem& system, const TerminationStrategy& strategy);

}  // namespace imp::logic
