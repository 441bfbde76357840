// Conversions between Z3 terms and the polynomials of lang/polynomial.h. Unknown number i of a
// polynomial is the ith of the given Z3 variables.
#pragma once

#include "logic/algebra/constraint.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// A product that may have more terms than this is not multiplied out.
inline constexpr std::size_t mostTerms = 300;

z3::expr termOf(const Polynomial& polynomial, const Terms& variables);
z3::expr termOf(const Constraint& constraint, const Terms& variables);

// Returns nothing if the term is not a polynomial in the variables.
std::optional<Polynomial> polynomialOf(const z3::expr& term, const Terms& variables);

}  // namespace imp::logic
