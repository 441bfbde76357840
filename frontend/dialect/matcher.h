// Matches a dialect's patterns against a source. At each place the longest match wins, and is
// remembered, so that the work is linear.
#pragma once

#include <deque>
#include <set>

#include "frontend/dialect/dialect.h"
#include "frontend/dialect/lexemes.h"

namespace imp::dialect {

// The lexemes [begin, end). A rule has a child for each hole, commands one for each command, and an
// expression its prefixes, operands and operators in order.
struct Match {
  enum class Reach : std::uint8_t { Plain, ByIndentation, Unclear };
  Takes takes;
  std::uint32_t begin, end;
  const Rule* rule = nullptr;
  std::vector<const Match*> children = {};
  Reach reach = Reach::Plain;  // Of a body that nothing closes.
};

struct Matched {
  std::deque<Match> all;
  const Match* program = nullptr;  // Null if the source does not match.
  std::uint32_t furthest = 0;      // The lexeme that nothing could take.
  std::set<std::string> expected;  // There, by patterns that start with a word or a sign.
};

struct Suppositions {
  std::set<std::string> facts;       // For `when` and `unless`, besides the source's own words.
  std::set<std::string> procedures;  // The source defines these, so they start no pattern.
  // A pattern with a word that the source lacks cannot match, but it may show what is missing.
  bool triesEveryPattern = false;
};

// The pattern of the match's rule, with the words that the source chose.
std::string patternAsSpelled(const Match& match, const std::vector<Lexeme>& lexemes,
                             const Source& source);

Matched matchSource(const Source& source, const std::vector<Lexeme>& lexemes,
                    const Dialect& dialect, const Suppositions& suppositions);

}  // namespace imp::dialect
