// Decides whether text in braces is a Hoare-style assertion, such as `{ x > 0 }`, and not a block
// or a comment. The decision is needed before any pattern is matched, so it is a heuristic on the
// lexemes: an assertion has a comparison or a truth value, and has no assignment and no two
// operands side by side.
#pragma once

#include "frontend/tokens/lexer.h"

namespace imp::dialect {

// Returns one entry for each lexeme: the index after the assertion that starts there, or 0 if none
// does. An assertion includes doubled braces, and an arrow that leads to the next assertion, as in
// `{ P } => { Q }`. The vector is empty if the source has no assertions.
std::vector<std::uint32_t> findAssertions(const Lexemes& lexemes);

// The first `:=` or `←`, which shows that the file does not assign with `=` alone.
std::optional<Span> assignmentSignIn(const Lexemes& lexemes);

// If `{ x = …}` starts here with no `;` inside, the index of its `}`.
std::optional<std::size_t> endOfBracedEquation(const Lexemes& lexemes, std::size_t first);

}  // namespace imp::dialect
