// The weakest precondition of a whole program, as `imp verify --wp` prints it. The rules are in
// calculus.h. The result is for people to read: the solver gets its formulas from
// logic/smt/verification_conditions.h.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// What an initial state must satisfy for every obligation of the program to follow from the
// invariants that are written in it. Fresh variables are added to the program's names.
PredicatePtr weakestPrecondition(Program& program, const Semantics& semantics);

}  // namespace imp::logic
