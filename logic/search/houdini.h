// Invariants by elimination: believe every guess, and drop those that some step breaks.
#pragma once

#include "logic/smt/system.h"

namespace imp::logic {

enum class Guesses : std::uint8_t {
  Hints,       // Only the system's own.
  Linear,      // Also all linear equations, and logic/search/candidates.h.
  ByCases,     // Also equations and comparisons that hold on one side of a comparison.
  Quadratic,   // Equations that may multiply two variables, and comparisons.
  Polynomial,  // These two are not for this file, but for logic/search/polynomial_invariants.h.
  WidePolynomial,
};

// The strongest facts of that kind that every edge keeps, whether or not they rule out failure.
Facts survivingGuesses(Solver& solver, const System& system, Guesses guesses);

}  // namespace imp::logic
