// Proves that a transition system has no infinite path. A proof has up to three stages: inferring
// supporting invariants, splitting locations into regions (refinement.h), and synthesising ranking
// functions (ranking.h). The solver then checks the invariants and ranking functions, so none of
// the stages has to be trusted.
#pragma once

#include <array>

#include "logic/search/inference.h"
#include "logic/termination/refinement.h"

namespace imp::logic {

struct TerminationStrategy {
  // The templates of the supporting invariants, if any are inferred.
  std::optional<Templates> support;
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

// The ranking function and the supporting invariants of one location.
struct TerminationArgument {
  Terms measures, invariants;
};

// Returns an argument for each location, which has been checked; or nothing.
std::optional<std::vector<TerminationArgument>> proveTermination(
    Solver& solver, const TransitionSystem& system, const TerminationStrategy& strategy);

}  // namespace imp::logic
