// Translates a Z3 term back to IMP syntax, so that an inferred invariant or ranking function can be
// shown, checked and pasted into the program. The result is tidied: x + -1 * y <= 0 becomes `x <=
// y`. Z3's Euclidean division is rewritten to suit the program's own rounding.
#pragma once

#include "lang/program.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// `state` gives the unknown of each slot, and `spare` is a variable that the predicate may bind.
// Returns null if IMP cannot express the formula.
PredicatePtr decode(const z3::expr& formula, const Terms& state, const Semantics& semantics,
                    Variable spare = {});
ArithPtr decodeInteger(const z3::expr& term, const Terms& state, const Semantics& semantics);

}  // namespace imp::logic
