// Reads one source in one dialect, from characters to core tokens, by running the lexer, the
// matcher and the rewriter. A permissive dialect such as `common` leaves some questions open: which
// delimiters start comments, what `end` closes, and whether braces hold assertions. The possible
// answers are tried in a fixed order, until one lets the whole source match.
#pragma once

#include "frontend/dialect/rewriter.h"

namespace imp::dialect {

// What kind of text is being read, and for what.
struct Purpose {
  bool isPredicate = false;  // The source is one expression.
  bool mayRead = false;      // The expression is to be run, so it may take input.
  bool isForProof = false;   // `{ x = 1 }` between commands is an assertion in any file.
  bool isMeaning = false;    // The source has holes.
  // Called with the tree of matches, if the whole source matches.
  std::function<void(const Match& whole, const Lexemes& lexemes)> inspect = {};
};

// Lexes the source with each candidate set of comment forms, and calls `attempt` on each scan until
// it returns true.
bool forEachScan(const Source& source, const Dialect& dialect, const Purpose& purpose,
                 const std::function<bool(const Scanned&)>& attempt);
// The assumptions to try on one scan, in order. `isLast` enables the patterns marked `@last`.
std::vector<Assumptions> assumptionsFor(const Lexemes& lexemes, const Dialect& dialect,
                                        const Purpose& purpose, bool isLast);

// Matches and rewrites one scan under one set of assumptions, and then runs the passes of
// completion.h. Returns nothing if the source does not match.
std::optional<Rewritten> readAs(const Source& source, const Scanned& scanned,
                                const Dialect& dialect, const Assumptions& assumptions,
                                const Purpose& purpose);

struct Reading {
  std::optional<Rewritten> rewritten;  // It may have errors.
  std::set<std::string> facts = {};    // The facts that were assumed.
  std::map<std::string, std::vector<Span>> commentsByForm = {};
  std::shared_ptr<WordTable> words = {};  // Every word of the source.
};
Reading read(const Source& source, const Dialect& dialect, const Purpose& purpose = {});

}  // namespace imp::dialect
