#include "frontend/dialect/matcher.h"

#include "frontend/dialect/assertions.h"
#include "frontend/dialect/specification_functions.h"

namespace imp::dialect {
namespace {

// Some patterns make matching quadratic, so the match fails after this many attempts per lexeme.
constexpr std::size_t triesForEachLexeme = 2000;
// A recursive pattern, such as a list, recurses once for each element. At this depth the inner
// match is postponed, to protect the stack (see `complete`).
constexpr std::size_t deepestRecursion = 1000;

struct Exhausted {};

bool loopsHaveDo(const Dialect& dialect) {
  return std::ranges::any_of(dialect.rules, [](const Rule& rule) {
    return rule.startsWith({Kind::WHILE}) &&
           std::ranges::count(rule.items, "do", &Item::written) > 0;
  });
}

}  // namespace

Matcher::Matcher(const Grammar& grammar, const Lexemes& lexemes)
    : grammar_(grammar),
      vocabulary_(grammar.vocabulary),
      lexemes_(lexemes),
      body_(grammar.dialect.setting("body")),
      hasDo_(loopsHaveDo(grammar.dialect)),
      leaves_(lexemes.size()),
      firstMemo_(lexemes.size()),
      memos_(1),
      triesLeft_(triesForEachLexeme * (lexemes.size() + 100)) {
  memos_.reserve(2 * lexemes.size());
  if (grammar.assumptions.hasAssertions) assertionEnds_ = findAssertions(lexemes);
}

const Match* Matcher::commandsAt(std::uint32_t begin) {
  return complete([&] { return commands(begin); });
}

const Match* Matcher::expressionAt(std::uint32_t begin) {
  return complete([&] { return expression(begin); });
}

const Match* Matcher::partAt(std::uint32_t table, std::uint32_t begin) {
  return complete([&] { return best(table, begin); });
}

const Match* Matcher::whole(bool isExpression) {
  const Match* match = isExpression ? expressionAt(0) : commandsAt(0);
  if (!match) return nullptr;
  const std::uint32_t end = pastSemicolons(match->end);
  if (at(end).kind == Lexeme::Kind::End) return match;
  context_.command = end;
  reaches(end);
  return nullptr;
}

// Runs `work` with bounded recursion. When a match is nested too deeply, all matches in progress
// fail without being memoised. The deep match is then run from here and memoised, and the outer
// matches are retried.
const Match* Matcher::complete(const std::function<const Match*()>& work) {
  try {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pending;
    while (true) {
      children_.clear();
      const Match* match =
          pending.empty() ? work() : best(pending.back().first, pending.back().second);
      if (postponed_) {
        pending.push_back(*std::exchange(postponed_, std::nullopt));
      } else if (pending.empty()) {
        return match;
      } else {
        pending.pop_back();
      }
    }
  } catch (const Exhausted&) {
    return nullptr;
  }
}

void Matcher::spend() {
  if (triesLeft_ == 0) throw Exhausted{};
  --triesLeft_;
}

// Stores the match in the arena, and pops its children off the stack.
const Match* Matcher::keep(Match match, std::size_t firstChild) {
  std::pmr::polymorphic_allocator<> allocator(&arena_);
  const std::size_t count = children_.size() - firstChild;
  const Match** children = allocator.allocate_object<const Match*>(count);
  std::ranges::copy(std::span(children_).subspan(firstChild), children);
  children_.resize(firstChild);
  match.children = {children, count};
  const bool endsInChild = count > 0 && match.children.back()->end == match.end;
  match.endsInWord = endsInChild ? match.children.back()->endsInWord : match.rule != nullptr;
  return allocator.new_object<Match>(match);
}

auto Matcher::recall(std::uint32_t table, std::uint32_t begin) const -> const Memo* {
  for (std::uint32_t index = firstMemo_[begin]; index != 0; index = memos_[index].next) {
    if (memos_[index].table == table) return &memos_[index];
  }
  return nullptr;
}

const Match* Matcher::remember(std::uint32_t table, std::uint32_t begin, const Match* match) {
  if (postponed_) return nullptr;
  memos_.push_back({table, firstMemo_[begin], match});
  firstMemo_[begin] = static_cast<std::uint32_t>(memos_.size() - 1);
  return match;
}

// Records a failure at `index`, and returns true, unless a match has already failed further on. It
// does nothing and returns false if failures are not being recorded, or a match is postponed.
bool Matcher::reaches(std::uint32_t index) {
  if (!grammar_.assumptions.recordsFailures || postponed_ || index < failure_.index) return false;
  if (index > failure_.index) failure_ = {index, index};
  if (context_.command < index &&
      (failure_.command == index || context_.command > failure_.command))
    failure_.command = context_.command;
  return true;
}

const Match* Matcher::fail(std::uint32_t index, HoleKind takes) {
  if (reaches(index)) failure_.holes.insert(takes);
  return nullptr;
}

void Matcher::miss(const Production& production, const Symbol& symbol, std::uint32_t index) {
  // Do not list the words that could start a command or extend an operand, as they would not help
  // the user.
  const Rule& rule = *production.rule;
  const bool isSuffix = (rule.table == "operands" || rule.table == "prefixes") &&
                        rule.items.front().isHole() && &symbol == &production.symbols[1];
  if (!reaches(index) || index == context_.command || isSuffix) return;
  const bool isLast = std::all_of(&symbol + 1, &production.symbols.back() + 1,
                                  [](const Symbol& each) { return each.item->isOptional; });
  failure_.expected.push_back({symbol.item, context_.opener, isLast, index == context_.bodyEnd});
}

// Returns the longest match at `begin` of any rule in table `number`. A tie goes to a rule that
// starts with a literal, then to the rule with the higher `generation`, and then to the rule that
// comes first in its file.
const Match* Matcher::best(std::uint32_t number, std::uint32_t begin) {
  if (postponed_) return nullptr;
  const Grammar::Table& table = grammar_.tables[number];
  const auto keyed = vocabulary_.isKeyword(at(begin))
                         ? table.byFirstWord.find(vocabulary_.keyOf(at(begin)))
                         : table.byFirstWord.end();
  if (grammar_.assumptions.recordsFailures && number > Grammar::Prefixes) {
    for (const auto& [word, productions] : table.byFirstWord) {
      for (const Production* each : productions) miss(*each, each->symbols.front(), begin);
    }
  }
  if (keyed == table.byFirstWord.end() && table.others.empty()) return nullptr;
  if (const Memo* known = recall(number, begin)) return known->match;
  if (depth_ == deepestRecursion) {
    postponed_ = {number, begin};
    return nullptr;
  }
  // A failure is memoised first, so that a left-recursive pattern fails instead of looping.
  remember(number, begin, nullptr);
  const std::size_t memo = memos_.size() - 1;
  const Context outer = context_;
  if (number == Grammar::Commands) context_.command = begin;
  ++depth_;
  const auto rank = [](const Rule* rule, std::uint32_t end) {
    const bool isKeyed = !rule->items.empty() && !rule->items.front().isHole();
    return std::tuple(end, isKeyed, rule->generation, -reinterpret_cast<std::intptr_t>(rule));
  };
  const Match* winner = nullptr;
  const auto tryEach = [&](const std::vector<const Production*>& productions) {
    for (const Production* each : productions) {
      const std::size_t firstChild = children_.size();
      const std::optional<std::uint32_t> end = attempt(*each, begin);
      if (end && (!winner || rank(each->rule, *end) > rank(winner->rule, winner->end)))
        winner = keep({HoleKind::Part, {}, false, begin, *end, each->rule}, firstChild);
      children_.resize(firstChild);
    }
  };
  if (keyed != table.byFirstWord.end()) tryEach(keyed->second);
  tryEach(table.others);
  --depth_;
  context_ = outer;
  if (postponed_) memos_[memo].table = sequenceTable - 1;
  return memos_[memo].match = postponed_ ? nullptr : winner;
}

// Matches one production at `begin`, and returns where the match ends. The matches of its holes are
// left on the stack `children_`.
std::optional<std::uint32_t> Matcher::attempt(const Production& production, std::uint32_t begin) {
  spend();
  const Rule& rule = *production.rule;
  const Context outer = context_;
  std::optional<std::uint32_t> end = begin;
  for (const Symbol& symbol : production.symbols) {
    const Item& item = *symbol.item;
    const bool isFirst = &symbol == production.symbols.data();
    const bool followsBody = !isFirst && (&item)[-1].takes == HoleKind::Commands;
    const std::uint32_t next = followsBody ? pastSemicolons(*end) : *end;
    if (followsBody && !rule.isOpen()) context_.bodyEnd = next;
    if (item.isHole()) {
      const Match* child = hole(production, symbol, next, begin);
      children_.push_back(child);
      end = child ? std::optional(child->end) : std::nullopt;
    } else {
      // When indentation delimits bodies, an `else` that is indented less than this `if` belongs to
      // an enclosing `if`.
      const bool isOutside = followsBody && rule.isOpen() && body_ == "indented" &&
                             at(next).indentation < at(begin).indentation &&
                             at(children_.back()->begin).firstOnLine;
      const bool needsLine = (item.isJoined && item.written.find_first_of("([+-") == 0) ||
                             (item.isOptional && &item == &rule.items.back());
      auto after =
          (isOutside || needsLine) && at(next).firstOnLine ? std::nullopt : literal(symbol, next);
      if (after && at(*after - 1).is("!") && rule.meaning.starts_with("factorial'") &&
          !isFactorialSign(*after - 1))
        after.reset();
      if (!after && !item.isOptional) miss(production, symbol, next);
      if (after || !item.isOptional) end = after;
      if (after && item.isOptional && item.written == ";") end = pastSemicolons(*after);
      if (after && grammar_.assumptions.recordsFailures) {
        if (isFirst && outer.bodyEnd != begin) context_.opener = next;
        if (at(*after - 1).isOneOf({"(", "[", "{"})) context_.opener = *after - 1;
      }
    }
    if (!end) break;
  }
  context_ = outer;
  return end;
}

// Whether the `!` at `index` is the postfix sign of `n!`. It must not be part of `!=`, nor start
// the next command, as it may in `!x`.
bool Matcher::isFactorialSign(std::uint32_t index) const {
  const Lexeme& next = at(index + 1);
  const bool startsOperand =
      vocabulary_.isName(next) || next.kind == Lexeme::Kind::Numeral || next.is("(");
  return at(index).isJoined && !lexemes_.spell(index, "!=") && (next.firstOnLine || !startsOperand);
}

std::optional<std::uint32_t> Matcher::literal(const Symbol& symbol, std::uint32_t begin) const {
  std::optional<std::uint32_t> longest;
  for (const std::vector<const Word*>& spelling : symbol.spellings) {
    std::uint32_t end = begin;
    const auto comesNext = [&](const Word* word) {
      const std::uint32_t index = end++;
      if (vocabulary_.keyOf(at(index)) != word || isAssertion(index) ||
          !vocabulary_.mayBeKeyword(lexemes_, index))
        return false;
      return index == begin || at(index).isJoined || !at(index).isSign() || !at(index - 1).isSign();
    };
    if (std::ranges::all_of(spelling, comesNext)) longest = std::max(longest.value_or(0), end);
  }
  return longest;
}

const Match* Matcher::hole(const Production& production, const Symbol& symbol, std::uint32_t begin,
                           std::uint32_t header) {
  const Rule& rule = *production.rule;
  const Item& item = *symbol.item;
  const bool isLast = &item == &rule.items.back();
  if (isLast && rule.staysOnLine) {
    // In `return catch c`, the word `catch` ends the body, and is not the operand of `return`.
    const Lexeme& after = at(begin + 1);
    if (at(begin).firstOnLine || (vocabulary_.isContextual(at(begin)) && !after.firstOnLine &&
                                  (vocabulary_.isName(after) || after.is("{"))))
      return nullptr;
  }
  switch (item.takes) {
    case HoleKind::Name:
    case HoleKind::Numeral:
    case HoleKind::Text: return name(rule, item, begin);
    case HoleKind::Expression: return expression(begin);
    case HoleKind::Commands:
      // In `while a do x; while b …`, the `do` belongs to the first loop, and must not start a
      // `do … while` loop.
      if (hasDo_ && at(begin).is("do") && &item != rule.items.data() &&
          !at(begin - 1).isOneOf({"do", "then", "else"}) &&
          (std::ranges::count(rule.parsed->meaning, Kind::DO, &Piece::kind) > 0
               ? rule.isOpen() && !at(begin - 1).is(":")
               : (&item)[-1].isHole() && !at(begin).firstOnLine))
        return nullptr;
      return rule.isOpen() ? openBody(begin, header, isLast) : commands(begin);
    case HoleKind::Line: return anything(begin, nullptr);
    case HoleKind::Anything: return anything(begin, isLast ? nullptr : &symbol + 1);
    case HoleKind::Assertion:
    case HoleKind::Part: break;
  }
  if (symbol.table == Grammar::Commands) fail(begin, HoleKind::Commands);
  return best(symbol.table, begin);
}

// Matches a hole that takes a single lexeme: a name, a numeral or a string.
const Match* Matcher::name(const Rule& rule, const Item& item, std::uint32_t begin) {
  const Lexeme& lexeme = at(begin);
  bool fits =
      lexeme.kind == (item.takes == HoleKind::Text ? Lexeme::Kind::Text : Lexeme::Kind::Numeral);
  if (item.takes == HoleKind::Name) {
    fits = vocabulary_.isName(lexeme);
    // In a dialect where a bare name is a procedure call, a bare keyword must not match as a call.
    if (rule.items.size() == 1 && rule.table == "commands")
      fits = fits && (!vocabulary_.isKeyword(lexeme) || vocabulary_.isVariable(lexeme));
    // In `while i < n (i = i + 1)`, `n` is not called.
    if (fits && item.hole == "f" && &item == rule.items.data())
      fits = vocabulary_.mayBeCalled(lexeme, grammar_.assumptions.callsAnything) ||
             callsSpecificationFunction(lexemes_, begin);
  }
  if (!fits) return fail(begin, item.takes);
  if (!leaves_[begin])
    leaves_[begin] = keep({item.takes, {}, false, begin, begin + 1}, children_.size());
  return leaves_[begin];
}

// Matches arbitrary lexemes up to the literal `next`, or to the end of the line if `next` is null.
// Bracketed text is skipped as a whole.
const Match* Matcher::anything(std::uint32_t begin, const Symbol* next) {
  std::uint32_t end = begin;
  for (int depth = 0; at(end).kind != Lexeme::Kind::End; ++end) {
    spend();
    if (depth == 0 && (next ? literal(*next, end).has_value() : at(end).firstOnLine)) break;
    if (at(end).isOneOf({"(", "{", "["})) ++depth;
    if (at(end).isOneOf({")", "}", "]"}) && --depth < 0) break;
  }
  return keep({HoleKind::Anything, {}, false, begin, end}, children_.size());
}

const Match* Matcher::expression(std::uint32_t begin) {
  if (const Memo* known = recall(expressionTable, begin)) return known->match;
  const std::size_t firstChild = children_.size();
  std::size_t complete = firstChild;
  for (std::uint32_t next = begin;;) {
    const Match* operand = best(Grammar::Operands, next);
    const Match* prefix = best(Grammar::Prefixes, next);
    // A prefix whose pattern starts with a hole, such as a label, is allowed only at the start of
    // the expression.
    const bool fits =
        prefix && prefix->end > next && (next == begin || !prefix->rule->items.front().isHole());
    if (fits && (!operand || operand->end <= prefix->end || at(next).isWord())) {
      children_.push_back(prefix);
      next = prefix->end;
      continue;
    }
    if (!operand || operand->end == next) {
      fail(next, HoleKind::Expression);
      break;
    }
    children_.push_back(operand);
    complete = children_.size();
    const Match* sign = infix(operand->end);
    if (!sign) break;
    children_.push_back(sign);
    next = sign->end;
  }
  children_.resize(complete);
  if (complete == firstChild) return remember(expressionTable, begin, nullptr);
  return remember(
      expressionTable, begin,
      keep({HoleKind::Expression, {}, false, begin, children_.back()->end}, firstChild));
}

// An operator at the start of a line continues the previous line's expression, unless it begins a
// longer operator that starts a command, as the first `-` of `--x` does.
const Match* Matcher::infix(std::uint32_t begin) {
  const Match* sign = best(Grammar::Operators, begin);
  if (!sign && reaches(begin)) failure_.takesOperator = true;
  if (!sign || !at(begin).firstOnLine || !at(sign->end).isSign() || !at(sign->end).isJoined)
    return sign;
  const Match* other = command(begin);
  const bool isLonger = other && !other->children.empty() && other->children[0]->begin > sign->end;
  return isLonger ? nullptr : sign;
}

}  // namespace imp::dialect
