// Dynamic invariant detection, in the manner of Daikon. `sampleStates` runs a transition system on
// random values, and `candidatesFrom` lists the polynomial equations, bounds and parities that hold
// of all the states seen at a location. These are only candidate invariants;
// polynomial_invariants.h checks them.
#pragma once

#include "logic/algebra/constraint.h"
#include "logic/algebra/relations.h"
#include "logic/smt/transition_system.h"

namespace imp::logic {

// The states that random runs reach, by location.
std::vector<Points> sampleStates(Solver& solver, const TransitionSystem& system);

struct Candidates {
  std::vector<Constraint> constraints;
  Terms others;  // Remainders and scalings.
};

// Candidates that hold at all the points. With `wide`, they include bounds on three variables, and
// equations with more monomials.
Candidates candidatesFrom(const Points& points, const TransitionSystem& system, Location location,
                          bool wide);

}  // namespace imp::logic
