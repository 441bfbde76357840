// Decides which words are keywords in one source, and which are its variables and procedures. Few
// words are reserved, so the decision depends on how the source uses each word. In `end := 3; print
// end`, the word `end` is assigned to. It is therefore a variable, and no pattern that needs it as
// a keyword can match.
#pragma once

#include <set>
#include <unordered_set>

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

class Vocabulary {
 public:
  Vocabulary(const Scanned& scanned, const Dialect& dialect, const Earlier* earlier);

  // Called once the rule's conditions are known to hold. Some of its words then cannot be names.
  void noteApplicable(const Rule& rule, bool mayMatch);

  // Tests a fact of a `when` or `unless` condition: whether the source has this word other than as
  // a variable, or has two adjacent lexemes that spell it.
  bool has(const std::string& fact) const;
  bool hasWord(const std::string& word) const { return is(words_.find(word), Occurs); }

  bool isName(const Lexeme& lexeme) const;
  bool mayBeKeyword(const Lexemes& lexemes, std::size_t index) const;
  bool isKeyword(const Lexeme& lexeme) const { return is(keyOf(lexeme), Keyword); }
  bool isContextual(const Lexeme& lexeme) const { return is(keyOf(lexeme), Contextual); }
  bool isVariable(const Lexeme& lexeme) const { return is(lexeme.word, Variable); }
  // Whether the name may be a procedure. Under `keywords = "unless-used"`, the procedures are known
  // before any pattern is matched. Otherwise any name may be one.
  bool mayBeCalled(const Lexeme& lexeme, bool mayBeUndefined) const {
    return !byUse_ || is(lexeme.word, Procedure) || (mayBeUndefined && !isKeyword(lexeme));
  }

  // The form of the lexeme that is compared with a pattern's words: lower case, unless the dialect
  // is case-sensitive.
  const Word* keyOf(const Lexeme& lexeme) const {
    return isExact_ ? lexeme.word : lexeme.word->folded;
  }
  const Item::Spellings& spellingsOf(const Item& item) const {
    return isExact_ ? item.inOwnCase : item.spellings;
  }

 private:
  enum Flag : std::uint16_t {
    // The word's roles in the dialect.
    Keyword = 1,
    Contextual = 2,  // A keyword only where no variable could stand.
    NoName = 4,
    Binder = 8,  // The names after it are variables: `input`, `var`, `forall`.
    StartsProcedure = 16,
    StartsOperand = 32,
    StartsBody = 64,
    // How the source uses the word.
    Occurs = 128,
    Variable = 256,
    Procedure = 512,
  };
  bool is(const Word* word, Flag flag) const {
    return word && word->id < flags_.size() && (flags_[word->id] & flag) != 0;
  }
  void mark(const std::string& text, Flag flag);
  void markVariable(const Lexeme& lexeme);
  void markRoles(const Rule& rule);
  void findAssigned();
  void findUsed();
  void markHeading(std::size_t name);
  void markList(std::size_t index, bool mayBeOperand);

  const Lexemes& lexemes_;
  const WordTable& words_;
  bool byUse_, isExact_;
  std::vector<std::uint16_t> flags_;  // By the word's id.
  // The word ids of each pair of adjacent lexemes, computed on first use.
  mutable std::optional<std::unordered_set<std::uint64_t>> pairs_;
};

}  // namespace imp::dialect
