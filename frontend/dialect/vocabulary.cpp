#include "frontend/dialect/vocabulary.h"

namespace imp::dialect {
namespace {

// Whether the `--` at `index` has no operand after it, as in `x--`. In `x --1` it subtracts.
bool isPostfixDecrement(const Lexemes& lexemes, std::size_t index) {
  const Lexeme& after = lexemes.peek(index + 2);
  return lexemes.spell(index, "--") &&
         (after.firstOnLine || (after.kind == Lexeme::Kind::Symbol && !after.isOneOf({"(", "-"})));
}

// Whether the sign at `index` shows that the word before it is a variable, by assigning, updating,
// indexing or comparing it.
bool followsVariable(const Lexemes& lexemes, std::size_t index) {
  const Lexeme& next = lexemes.peek(index);
  if (next.kind != Lexeme::Kind::Symbol) return false;
  return (next.isOneOf({"=", "←", "["}) && !lexemes.spell(index, "==>")) ||
         (next.isJoined && lexemes.spell(index, "++")) || isPostfixDecrement(lexemes, index) ||
         std::ranges::any_of(std::array{":=", "::=", "+=", "-=", "*=", "%="},
                             [&](const char* sign) { return lexemes.spell(index, sign); });
}

std::uint64_t pairOf(const Word* first, const Word* second) {
  return (std::uint64_t{first->id} << 32) | second->id;
}

}  // namespace

Vocabulary::Vocabulary(const Scanned& scanned, const Dialect& dialect, const Earlier* earlier)
    : lexemes_(scanned.lexemes),
      words_(*scanned.words),
      byUse_(dialect.setting("keywords") == "unless-used"),
      isExact_(dialect.setting("letter-case") == "exact"),
      flags_(words_.size()) {
  for (const Rule& rule : dialect.rules) markRoles(rule);
  if (byUse_) {
    for (const std::string& word : dialect.contextualKeywords) mark(word, Contextual);
    if (earlier) {
      for (const imp::Variable x : earlier->globals) mark(earlier->names[x], Variable);
      for (const std::string& name : earlier->names.procedures()) {
        mark(name, Variable);
        mark(name, Procedure);
      }
    }
    findUsed();
  } else {
    for (const char* closer : {"end", "until", "fi", "od"}) mark(isExact_ ? "" : closer, NoName);
    findAssigned();
  }
  for (const Lexeme& lexeme : lexemes_) {
    if (!isVariable(lexeme) || isContextual(lexeme)) flags_[lexeme.word->folded->id] |= Occurs;
  }
}

void Vocabulary::mark(const std::string& text, Flag flag) {
  if (const Word* word = words_.find(text)) flags_[word->id] |= flag;
}

void Vocabulary::markVariable(const Lexeme& lexeme) {
  if (lexeme.isWord() && !(isReserved(lexeme.text()) && is(lexeme.word, Keyword)))
    flags_[lexeme.word->id] |= Variable;
}

void Vocabulary::markRoles(const Rule& rule) {
  using enum Kind;
  for (const Item& item : rule.items) {
    const bool isFirst = &item == rule.items.data();
    // A colon does not count as starting a body, because a type may follow it, as in
    // `x : integer := 1`.
    const bool startsBody = &item != &rule.items.back() && (&item)[1].takes == HoleKind::Commands;
    for (const std::vector<std::string>& spelling : spellingsOf(item)) {
      for (const std::string& word : spelling) mark(word, Keyword);
      if (startsBody && spelling.back() != ":") mark(spelling.back(), StartsBody);
      if (!isFirst || !byUse_) continue;
      if (rule.table == "operands" || rule.table == "prefixes") mark(spelling[0], StartsOperand);
      if (rule.startsWith({INPUT, HAVOC, VAR, BOOL, NEWVAR, FORALL, EXISTS}))
        mark(spelling[0], Binder);
      if (rule.definesProcedure()) mark(spelling[0], StartsProcedure);
    }
  }
}

// Marks the rule's words that cannot be names. A word that ends a sequence of commands, such as
// `od`, must not be taken for the start of another command. In a case-sensitive dialect, no keyword
// is a name.
void Vocabulary::noteApplicable(const Rule& rule, bool mayMatch) {
  for (const Item& item : rule.items) {
    const bool closes =
        mayMatch && (&item == rule.items.data() ? rule.startsWith({Kind::ELIF})
                                                : (&item)[-1].takes == HoleKind::Commands);
    for (const std::vector<std::string>& spelling : spellingsOf(item)) {
      if (closes || isExact_ || isReserved(spelling[0])) mark(spelling[0], NoName);
    }
  }
}

void Vocabulary::findAssigned() {
  for (std::size_t index = 0; index + 1 < lexemes_.size(); ++index) {
    if (!lexemes_[index].isWord()) continue;
    const Lexeme& before = lexemes_.peek(index - 1);
    const bool startsCommand = lexemes_[index].firstOnLine || before.is(";");
    const bool isEquals = lexemes_.peek(index + 2).is("=");
    if (lexemes_[index + 1].is(":") && isEquals
            ? startsCommand || is(keyOf(before), StartsBody)
            : startsCommand && lexemes_[index + 1].is("=") && !isEquals)
      markVariable(lexemes_[index]);
  }
}

void Vocabulary::findUsed() {
  std::vector<std::size_t> binders;
  for (std::size_t index = 0; index + 1 < lexemes_.size(); ++index) {
    const Lexeme& lexeme = lexemes_[index];
    const Word* key = keyOf(lexeme);
    if (!is(key, Keyword)) continue;
    const Lexeme& before = lexemes_.peek(index - 1);
    const Lexeme& next = lexemes_[index + 1];
    if (is(key, Binder)) binders.push_back(index);
    if (is(key, StartsProcedure) && next.isWord() && !next.firstOnLine &&
        lexemes_.peek(index + 2).is("("))
      markHeading(index + 1);
    if (!lexeme.isWord()) continue;
    const Lexeme& sign = lexemes_.peek(index - 2);
    const bool isCompared = lexeme.isInCondition && !lexeme.firstOnLine && before.is("=") &&
                            (!before.isJoined || !sign.isSign() || sign.is("="));
    const bool isTruth = lexeme.isOneOf({"true", "false"}) && next.is("-");
    if ((followsVariable(lexemes_, index + 1) && !isTruth) ||
        (!is(key, StartsOperand) && (isCompared || before.is(",") || next.is(","))))
      markVariable(lexeme);
  }
  for (const std::size_t index : binders) {
    const Lexeme& binder = lexemes_[index];
    const Lexeme& before = lexemes_.peek(index - 1);
    const bool startsCommand = binder.firstOnLine || before.isOneOf({";", "{", "}"});
    if (isContextual(binder) ? startsCommand && lexemes_[index + 1].isWord()
                             : !isVariable(binder) && !before.isOneOf({"=", "←"}))
      markList(index + 1, binder.is("?"));
  }
}

void Vocabulary::markHeading(std::size_t name) {
  if (isReserved(lexemes_[name].text())) return;
  flags_[lexemes_[name].word->id] |= Variable | Procedure;
  for (std::size_t index = name + 2;
       lexemes_.peek(index).isWord() || lexemes_.peek(index).isOneOf({",", "[", "]"}); ++index) {
    if (!lexemes_[index + 1].isWord()) markVariable(lexemes_[index]);
  }
}

// Marks the comma-separated names that start at `index` as variables. With `mayBeOperand`, a
// keyword that can start an operand is not marked, since the `?` before it may be that of
// `b ? x : y`.
void Vocabulary::markList(std::size_t index, bool mayBeOperand) {
  if (lexemes_[index].is("(")) ++index;
  if (lexemes_[index].firstOnLine) return;
  for (; lexemes_[index].isWord(); index += 2) {
    if (!mayBeOperand || !is(keyOf(lexemes_[index]), StartsOperand)) markVariable(lexemes_[index]);
    if (!lexemes_[index + 1].is(",")) break;
  }
}

bool Vocabulary::has(const std::string& fact) const {
  if (hasWord(fact)) return true;
  for (std::size_t split = 1; split < fact.size(); ++split) {
    const Word* first = words_.find(std::string_view(fact).substr(0, split));
    const Word* second = first ? words_.find(std::string_view(fact).substr(split)) : nullptr;
    if (!second) continue;
    if (!pairs_) {
      pairs_.emplace();
      for (std::size_t index = 1; index < lexemes_.size(); ++index) {
        // In a dialect whose keywords are all single words, `end while` is `end` followed by a new
        // loop, unless the `while` is the last word on its line.
        const bool mayStartCommand =
            byUse_ && lexemes_[index].isWord() && !lexemes_.peek(index + 1).firstOnLine;
        if (!lexemes_[index].firstOnLine && !mayStartCommand)
          pairs_->insert(pairOf(lexemes_[index - 1].word->folded, lexemes_[index].word->folded));
      }
    }
    if (pairs_->contains(pairOf(first, second))) return true;
  }
  return false;
}

bool Vocabulary::isName(const Lexeme& lexeme) const {
  if (!lexeme.isWord()) return false;
  return isVariable(lexeme) ||
         (byUse_ ? !isKeyword(lexeme) || isContextual(lexeme) : !is(keyOf(lexeme), NoName));
}

bool Vocabulary::mayBeKeyword(const Lexemes& lexemes, std::size_t index) const {
  const Lexeme& lexeme = lexemes[index];
  if (!isVariable(lexeme)) return true;
  return isContextual(lexeme) && !followsVariable(lexemes, index + 1) &&
         !(is(lexeme.word, Procedure) && lexemes[index + 1].is("("));
}

}  // namespace imp::dialect
