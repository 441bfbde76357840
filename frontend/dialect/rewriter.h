// Rewrites the matcher's tree to core tokens, much as a macro expander would. Each match is
// replaced by its rule's meaning, with the tokens of its children in the holes. Braces and brackets
// are added where a hole must come out as one command or one operand. Every token keeps the span of
// the source that it came from, so later messages point at the user's own text.
#pragma once

#include "frontend/dialect/matcher.h"

namespace imp::dialect {

struct Rewritten {
  Tokens tokens;
  std::vector<Comment> comments;  // Source text that the meanings dropped.
  std::vector<CommandBound> bounds;
  std::map<Position, std::uint64_t> labels;
  std::vector<Diagnostic> diagnostics;
  std::vector<Diagnostic> ambiguities;  // Where courses read the same text in different ways.
  std::map<const Rule*, Span> rules;    // The rules used, each with its first use.
  Choices settings;                     // The settings that affected the result.
  std::optional<Span> firstBlock;       // The first block in braces, or the first assertion.
  bool hasAssertions = false, hasBracedBody = false;

  bool has(Code code) const { return std::ranges::count(diagnostics, code, &Diagnostic::code) > 0; }
};

// `whole` matches either commands or an expression. An expression is rewritten to a `requires`
// clause. Returns nothing if the meanings repeat their holes so often that the output exceeds its
// size limit.
std::optional<Rewritten> rewrite(const Grammar& grammar, const Scanned& scanned,
                                 const Match& whole);

}  // namespace imp::dialect
