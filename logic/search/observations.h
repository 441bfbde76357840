// The states that random runs of a system reach, and what may be guessed from them.
#pragma once

#include "logic/algebra/relations.h"
#include "logic/smt/system.h"

namespace imp::logic {

// By location.
std::vector<Points> sampleStates(Solver& solver, const System& system);

struct Conjectures {
  std::vector<Constraint> constraints;
  Terms others;  // Remainders and scalings.
};

// What holds of all the points at the location. If it is `wide`, also bounds on three variables,
// and equations with more monomials.
Conjectures conjecturesFrom(const Points& points, const System& system, Location location,
                            bool wide);

}  // namespace imp::logic
