// A source in a dialect, as text in core syntax that remembers where each character came from.
#pragma once

#include "frontend/dialect/matcher.h"
#include "frontend/text/diagnostic.h"

namespace imp::dialect {

struct Translation {
  std::u32string text;
  std::vector<std::uint32_t> origins;  // An offset of the source for each character.
  std::vector<Comment> comments;
  std::vector<CommandBound> bounds;
  std::vector<Diagnostic> doubts;  // Where courses read the same text in different ways.
  std::set<std::string> procedures;
  std::map<const Rule*, Span> rules;                      // Those used, each where it first is.
  std::set<std::pair<const Rule*, std::string>> spelled;  // Each way in which one was.
  Choices settings;                                       // Those that made a difference.
  std::vector<std::string> commentForms;
  Testing framing;
  bool corrects = false, hasAssertions = false;
  bool guessesBraces = false;  // The last doubt says so.
};

// `requires` and the source, which is a predicate in the plain spellings.
Translation asClause(const Source& source);

// Nothing if the meanings repeat their holes so often that the text would pass all bounds.
std::optional<Translation> translate(const Source& source, const std::vector<Lexeme>& lexemes,
                                     const Match& program, const Dialect& dialect);

}  // namespace imp::dialect
