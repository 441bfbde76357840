// Supplies the functions that textbooks use in assertions without defining them: `n!`, `gcd`,
// `abs`, `min`, `max`, `even`, `odd` and `sum`. If a specification calls one that the program does
// not define, its definition is appended to the core tokens as an ordinary procedure. The prover
// has no other knowledge of these functions.
#pragma once

#include "frontend/tokens/token.h"

namespace imp::dialect {

// Whether a specification calls one of these functions at this lexeme, to judge by the words before
// it.
bool callsSpecificationFunction(const Lexemes& lexemes, std::size_t index);

// Appends the definitions that the specifications need, and returns whether there were any.
bool addSpecificationFunctions(Tokens& tokens, const Earlier* earlier);

}  // namespace imp::dialect
