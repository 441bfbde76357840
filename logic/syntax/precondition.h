// Weakest preconditions as predicates of IMP, for reading. The solver is given
// logic/smt/verification_conditions.h.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// What an initial state must satisfy for every claim of the program to follow from the invariants
// that are written in it. Fresh variables are added to the program's names.
PredicatePtr weakestPrecondition(Program& program, const Semantics& semantics);

}  // namespace imp::logic
