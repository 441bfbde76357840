// One source in one dialect, from characters to core tokens. A dialect may leave open what a
// comment is, what `end` closes and whether braces hold assertions, so each answer is tried in a
// fixed order.
#pragma once

#include "frontend/dialect/rewriter.h"

namespace imp::dialect {

struct Purpose {
  bool isPredicate = false;  // The source is one expression.
  bool mayRead = false;      // And that is to be run, so it may take input.
  bool isForProof = false;   // `{ x = 1 }` between commands is an assertion in any file.
  bool isMeaning = false;    // The source has holes.
  // Is shown the matches of a source that reads.
  std::function<void(const Match& whole, const Lexemes& lexemes)> inspect = {};
};

// Calls `attempt` for each set of comments, until it returns true.
bool forEachScan(const Source& source, const Dialect& dialect, const Purpose& purpose,
                 const std::function<bool(const Scanned&)>& attempt);
// Those to try on one scan, in order. `isLast` is for when nothing has read the source.
std::vector<Assumptions> assumptionsFor(const Lexemes& lexemes, const Dialect& dialect,
                                        const Purpose& purpose, bool isLast);

// With the comments of the scan, and whatever the rules and the settings add to a program.
std::optional<Rewritten> readAs(const Source& source, const Scanned& scanned,
                                const Dialect& dialect, const Assumptions& assumptions,
                                const Purpose& purpose);

struct Reading {
  std::optional<Rewritten> rewritten;  // It may have errors.
  std::set<std::string> facts = {};    // That were supposed.
  std::map<std::string, std::vector<Span>> commentsByForm = {};
  std::shared_ptr<WordTable> words = {};  // All that the source has.
};
Reading read(const Source& source, const Dialect& dialect, const Purpose& purpose = {});

}  // namespace imp::dialect
