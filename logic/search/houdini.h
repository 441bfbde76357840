// Invariants by elimination: believe every guess, and drop those that some step breaks.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

enum class Templates : std::uint8_t {
  Given,       // Only the system's own.
  Linear,      // Also all linear equations, and logic/search/candidates.h.
  ByCases,     // Also equations and comparisons that hold on one side of a comparison.
  Quadratic,   // Equations that may multiply two variables, and comparisons.
  Polynomial,  // These two are not for this file, but for logic/search/polynomial_invariants.h.
  WidePolynomial,
};

// The strongest facts of that kind that every edge keeps, whether or not they rule out failure.
Facts inductiveCandidates(Solver& solver, const TransitionSystem& system, Templates templates);

}  // namespace imp::logic
