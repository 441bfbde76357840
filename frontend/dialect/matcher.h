// A packrat parser for a dialect's patterns. At each position, every applicable rule of a table is
// tried, and the longest match wins. The result is memoised by table and position, so the work is
// linear for ordinary dialects, and a budget of attempts stops the others. An expression is matched
// as a flat list of prefixes, operands and operators, because precedence is left to the grammar of
// core syntax.
#pragma once

#include <memory_resource>

#include "frontend/dialect/grammar.h"

namespace imp::dialect {

// A match of the lexemes [begin, end). The match of a rule has a child for each hole. The children
// of an expression are its prefixes, operands and operators, in order. A sequence of commands is a
// linked list: the children, followed by `rest`.
struct Match {
  // What the layout suggests about the extent of a body that has no closing keyword.
  enum class Reach : std::uint8_t {
    Plain,
    ByIndentation,
    Unclear,        // Some courses would put the next command in the body.
    Misleading,     // The next command is indented like the body, but is outside it.
    SharesLine,     // The next command is on the body's last line, but is outside it.
    BeforeCommand,  // The body is a block, but the next command looks like the real body.
  };
  HoleKind takes;
  Reach reach = Reach::Plain;
  // Whether the match ends in a keyword or bracket, so that another command may follow with no `;`.
  bool endsInWord = false;
  std::uint32_t begin, end;
  const Rule* rule = nullptr;
  std::span<const Match* const> children = {};
  const Match* rest = nullptr;
};
std::vector<const Match*> commandsIn(const Match& commands);

// The furthest lexeme that no pattern could match, and what was expected there. It is recorded only
// if the grammar `recordsFailures`.
struct FurthestFailure {
  struct Expected {
    const Item* item;
    std::uint32_t opener;  // The first lexeme of the construct that expects the item.
    bool isLast, followsBody;
  };
  std::uint32_t index = 0;
  std::uint32_t command = 0;  // The start of the innermost command that reached `index`.
  std::vector<Expected> expected = {};
  std::set<HoleKind> holes = {};  // The kinds of hole that could have started there.
  bool takesOperator = false;
};

class Matcher {
 public:
  Matcher(const Grammar& grammar, const Lexemes& lexemes);

  // Each gives the longest match that starts at `begin`, or null.
  const Match* commandsAt(std::uint32_t begin);
  const Match* expressionAt(std::uint32_t begin);
  const Match* partAt(std::uint32_t table, std::uint32_t begin);
  // Matches all the lexemes, as commands or as one expression. Returns null on failure.
  const Match* whole(bool isExpression);

  const FurthestFailure& failure() const { return failure_; }

 private:
  using Symbol = Grammar::Symbol;
  using Production = Grammar::Production;
  struct Memo {
    std::uint32_t table, next;
    const Match* match;
  };
  // The constructs around the current position, which a `FurthestFailure` records.
  struct Context {
    std::uint32_t command = 0, opener = 0, bodyEnd = UINT32_MAX;
  };

  const Lexeme& at(std::size_t index) const { return lexemes_.peek(index); }
  const Match* keep(Match match, std::size_t firstChild);
  const Match* complete(const std::function<const Match*()>& work);
  const Memo* recall(std::uint32_t table, std::uint32_t begin) const;
  const Match* remember(std::uint32_t table, std::uint32_t begin, const Match* match);
  void spend();
  bool reaches(std::uint32_t index);
  const Match* fail(std::uint32_t index, HoleKind takes);
  void miss(const Production& production, const Symbol& symbol, std::uint32_t index);

  const Match* best(std::uint32_t number, std::uint32_t begin);
  std::optional<std::uint32_t> attempt(const Production& production, std::uint32_t begin);
  bool isFactorialSign(std::uint32_t index) const;
  std::optional<std::uint32_t> literal(const Symbol& symbol, std::uint32_t begin) const;
  const Match* hole(const Production& production, const Symbol& symbol, std::uint32_t begin,
                    std::uint32_t header);
  const Match* name(const Rule& rule, const Item& item, std::uint32_t begin);
  const Match* anything(std::uint32_t begin, const Symbol* next);
  const Match* expression(std::uint32_t begin);
  const Match* infix(std::uint32_t begin);

  // In bodies.cpp.
  bool isAssertion(std::uint32_t index) const;
  std::uint32_t pastSemicolons(std::uint32_t index) const;
  std::uint32_t pastAssertions(std::uint32_t index) const;
  const Match* command(std::uint32_t begin);
  const Match* commands(std::uint32_t begin);
  const Match* openBody(std::uint32_t begin, std::uint32_t header, bool endsRule);
  Match::Reach reachOf(const Match& body, bool isBare, std::uint32_t header);
  void addAssertions(Match& body, std::uint32_t end);
  void addLastAssertions(Match& body, std::uint32_t header);
  bool maySucceed(const Match& last, std::uint32_t next);

  static constexpr std::uint32_t expressionTable = UINT32_MAX, sequenceTable = UINT32_MAX - 1;

  const Grammar& grammar_;
  const Vocabulary& vocabulary_;
  const Lexemes& lexemes_;
  const std::string body_;
  const bool hasDo_;  // Whether the dialect's `while` loops have the keyword `do`.
  std::vector<std::uint32_t> assertionEnds_;

  std::pmr::monotonic_buffer_resource arena_;
  std::vector<const Match*> leaves_;    // The single-lexeme matches, by lexeme index.
  std::vector<const Match*> children_;  // A stack of the children of the matches in progress.
  std::vector<std::uint32_t> firstMemo_;
  std::vector<Memo> memos_;
  std::size_t triesLeft_, depth_ = 0;
  // The table and position of a match that `complete` must run.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> postponed_;
  Context context_;
  FurthestFailure failure_;
};

}  // namespace imp::dialect
