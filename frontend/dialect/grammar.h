// A dialect's rules, prepared for matching one source. A rule is left out if its `when` or `unless`
// condition fails for this source, or if it needs a word that the source does not contain. The
// remaining rules are indexed by their first word, so that the matcher tries only a few at each
// position.
#pragma once

#include "frontend/dialect/vocabulary.h"

namespace imp::dialect {

// The choices under which one attempt at matching is made.
struct Assumptions {
  std::set<std::string> facts = {};  // For `when` and `unless`, besides the source's words.
  // The procedures that the source defines. A pattern cannot use their names as keywords.
  std::set<std::string> procedures = {};
  bool hasAssertions = false;  // Whether to match `{ P }` as an assertion wherever possible.
  bool callsAnything = false;
  // For diagnosis: the matcher records its furthest failure. Patterns with a word that the source
  // lacks are kept too, as they may show what is missing.
  bool recordsFailures = false;
};

class Grammar {
 public:
  struct Symbol {
    const Item* item;
    std::uint32_t table = 0;  // For a `Part` hole, the table that it matches.
    std::vector<std::vector<const Word*>> spellings = {};
  };
  struct Production {
    const Rule* rule;
    std::vector<Symbol> symbols;
  };
  struct Table {
    std::unordered_map<const Word*, std::vector<const Production*>> byFirstWord;
    std::vector<const Production*> others;
  };
  enum MainTable : std::uint8_t { Commands, Operands, Operators, Prefixes };

  Grammar(const Source& source, const Scanned& scanned, const Dialect& dialect,
          Assumptions assumptions);

  std::uint32_t numberOf(const std::string& table) const { return numbers_.at(table); }

  const Source& source;
  const Dialect& dialect;
  const Assumptions assumptions;
  Vocabulary vocabulary;
  std::vector<Table> tables;
  std::deque<Production> productions;

 private:
  bool isAnyFact(std::string_view list) const;
  bool mayOccur(const Item& item) const;
  std::uint32_t tableNamed(const std::string& name);

  std::map<std::string, std::uint32_t> numbers_;
};

}  // namespace imp::dialect
