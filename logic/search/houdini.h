// Invariant inference by the Houdini algorithm. It starts by assuming every candidate invariant at
// every location. Whenever the solver finds a step from a state that satisfies the candidates to a
// state that violates some, those are dropped. The candidates that survive are inductive.
//
// Equations are not listed as candidates. They come from the affine hull of the states found so
// far.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

enum class Templates : std::uint8_t {
  Given,       // Only the system's own `candidates`.
  Linear,      // Also all linear equations, and the candidates of candidates.h.
  ByCases,     // Also equations and comparisons that hold on one side of a comparison.
  Quadratic,   // Equations that may multiply two variables, and comparisons.
  Polynomial,  // This and the next are handled by polynomial_invariants.h, not by this file.
  WidePolynomial,
};

// The strongest inductive invariant that the templates can express, whether or not it rules out
// failure.
Facts inductiveCandidates(Solver& solver, const TransitionSystem& system, Templates templates);

}  // namespace imp::logic
