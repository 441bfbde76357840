// From a Z3 formula back to a predicate that a user can read and write down.
#pragma once

#include "lang/program.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// `state` gives the unknown of each slot. Null if the formula uses something that IMP lacks.
// `spare` is a variable that it may bind.
PredicatePtr decode(const z3::expr& formula, const Terms& state, const Semantics& semantics,
                    Variable spare = {});
ArithPtr decodeInteger(const z3::expr& term, const Terms& state, const Semantics& semantics);

}  // namespace imp::logic
