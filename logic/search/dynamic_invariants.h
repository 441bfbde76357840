// The states that random runs of a system reach, and what may be guessed from them.
#pragma once

#include "logic/algebra/constraint.h"
#include "logic/algebra/relations.h"
#include "logic/smt/transition_system.h"

namespace imp::logic {

// By location.
std::vector<Points> sampleStates(Solver& solver, const TransitionSystem& system);

struct Candidates {
  std::vector<Constraint> constraints;
  Terms others;  // Remainders and scalings.
};

// What holds of all the points at the location. If it is `wide`, also bounds on three variables,
// and equations with more monomials.
Candidates candidatesFrom(const Points& points, const TransitionSystem& system, Location location,
                          bool wide);

}  // namespace imp::logic
