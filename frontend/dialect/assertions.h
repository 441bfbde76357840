// Decides whether text in braces is a Hoare-style assertion, such as `{ x > 0 }`, and not a block
// or a comment. The decision is needed before any pattern is matched, so it is a heuristic on the
// lexemes: an assertion has a comparison or a truth value, and has no assignment and no two
// operands side by side.
#pragma once

#include "frontend/tokens/lexer.h"

namespace imp::dialect {

// For each lexeme that starts an assertion, the index after it, and for any other 0. An assertion
// includes a second pair of braces around it, and an arrow that leads on to another. Empty if there
// is none.
std::vector<std::uint32_t> findAssertions(const Lexemes& lexemes);

// The first `:=` or `←`, which shows that the file does not assign with `=` alone.
std::optional<Span> assignmentSignIn(const Lexemes& lexemes);

// If `{ x = …}` starts here with no `;` inside, the index of its `}`.
std::optional<std::size_t> endOfBracedEquation(const Lexemes& lexemes, std::size_t first);

}  // namespace imp::dialect
