// Telling an assertion `{ P }` from a block and from a comment, by its words alone.
#pragma once

#include "frontend/dialect/lexemes.h"

namespace imp::dialect {

// Each assertion as one lexeme, with any second pair of braces around it and any arrow that leads
// on to another. Nothing, if there is none.
std::optional<std::vector<Lexeme>> withAssertions(const std::vector<Lexeme>& lexemes,
                                                  const Source& source);

// The P in such a lexeme.
Span predicateIn(Span assertion, const Source& source);

// The length of the sign for implication that starts here, if core syntax lacks it. Otherwise 0.
std::uint32_t foreignArrowAt(std::uint32_t offset, const Source& source);

}  // namespace imp::dialect
