#include "frontend/dialect/matcher.h"

#include <algorithm>
#include <sstream>
#include <unordered_map>
#include <unordered_set>

#include "frontend/text/characters.h"
#include "frontend/tokens/token.h"

namespace imp::dialect {
namespace {

// Patterns can be written that make matching quadratic. They fail at this many tries a lexeme.
constexpr std::size_t triesForEachLexeme = 2000;

struct Exhausted {};

// What a body may follow. A colon is left out, as a type may follow that: `x : integer := 1`.
std::unordered_set<std::string> openersOf(const Dialect& dialect) {
  std::unordered_set<std::string> openers;
  for (const Rule& rule : dialect.rules) {
    for (std::size_t index = 1; index < rule.items.size(); ++index) {
      if (rule.items[index].takes != Takes::Commands) continue;
      for (const auto& spelling : rule.items[index - 1].spellings) openers.insert(spelling.back());
    }
  }
  openers.erase(":");
  return openers;
}

class Matcher {
 public:
  Matcher(const Source& source, const std::vector<Lexeme>& lexemes, const Dialect& dialect,
          const Suppositions& suppositions, Matched& result)
      : source_(source),
        lexemes_(lexemes),
        body_(dialect.setting("body")),
        explains_(suppositions.triesEveryPattern),
        result_(result),
        triesLeft_(triesForEachLexeme * (lexemes.size() + 100)),
        facts_(suppositions.facts.begin(), suppositions.facts.end()) {
    survey(openersOf(dialect));
    for (const Rule& rule : dialect.rules) {
      if (!applies(rule, suppositions)) continue;
      tables_[rule.table].rules.push_back(&rule);
      noteClosers(rule);
    }
  }

  void run() {
    const Match* whole = commands(0);
    if (at(whole->end).kind == Lexeme::Kind::End) result_.program = whole;
    fail(whole->end);
  }

 private:
  struct Table {
    std::vector<const Rule*> rules;
    std::unordered_map<std::uint32_t, const Match*> known;
  };

  const Lexeme& at(std::size_t index) const {
    return lexemes_[std::min(index, lexemes_.size() - 1)];
  }
  const Match* keep(Match match) { return &result_.all.emplace_back(std::move(match)); }
  const Match* fail(std::uint32_t index) {
    if (index > result_.furthest) result_.expected.clear();
    result_.furthest = std::max(result_.furthest, index);
    return nullptr;
  }
  const Match* miss(const Rule& rule, const Item& item, std::uint32_t index) {
    fail(index);
    if (explains_ && index == result_.furthest && &item != rule.items.data() &&
        !rule.items.front().isHole())
      result_.expected.insert(item.written);
    return nullptr;
  }
  bool isVariable(std::uint32_t index) const { return assigned_.contains(source_[at(index).span]); }

  // The facts are each lexeme, and each two on one line. A word that is assigned is no keyword.
  void survey(const std::unordered_set<std::string>& openers) {
    for (std::uint32_t index = 0; index + 1 < lexemes_.size(); ++index) {
      const Lexeme& lexeme = at(index);
      const std::string& next = at(index + 1).folded;
      const bool startsCommand = lexeme.firstOnLine || at(index - 1).folded == ";";
      const bool isEquals = at(index + 2).folded == "=";
      const bool isAssigned = next == ":" && isEquals
                                  ? startsCommand || openers.contains(at(index - 1).folded)
                                  : startsCommand && next == "=" && !isEquals;
      if (isAssigned && lexeme.kind == Lexeme::Kind::Word &&
          !isReserved(toUtf8(source_[lexeme.span]))) {
        assigned_.insert(source_[lexeme.span]);
        continue;
      }
      facts_.insert(lexeme.folded);
      if (!at(index + 1).firstOnLine) facts_.insert(lexeme.folded + next);
    }
  }

  bool isAnyFact(const std::string& list) const {
    std::istringstream words(list);
    for (std::string word; words >> word;) {
      if (facts_.contains(word)) return true;
    }
    return false;
  }

  bool applies(const Rule& rule, const Suppositions& suppositions) const {
    const auto mayOccur = [&](const Item& item) {
      return item.isHole() || item.isOptional ||
             std::ranges::any_of(item.spellings, [&](const auto& spelling) {
               return (explains_ || facts_.contains(spelling[0])) &&
                      !suppositions.procedures.contains(spelling[0]);
             });
    };
    return std::ranges::all_of(rule.items, mayOccur) &&
           (rule.when.empty() || isAnyFact(rule.when)) && !isAnyFact(rule.unless);
  }

  // What ends a run of commands must not be taken for the start of another.
  void noteClosers(const Rule& rule) {
    for (std::size_t index = 1; index < rule.items.size(); ++index) {
      if (rule.items[index - 1].takes != Takes::Commands) continue;
      for (const auto& spelling : rule.items[index].spellings) closers_.insert(spelling.front());
    }
  }

  std::optional<std::uint32_t> literal(const Item& item, std::uint32_t begin) const {
    const auto isSign = [&](std::uint32_t index) {
      return at(index).kind == Lexeme::Kind::Symbol &&
             at(index).folded.find_first_of("()[]{},;") == std::string::npos;
    };
    std::optional<std::uint32_t> longest;
    for (const std::vector<std::string>& spelling : item.spellings) {
      std::uint32_t end = begin;
      const auto comesNext = [&](const std::string& text) {
        const std::uint32_t index = end++;
        if (at(index).folded != text || isVariable(index)) return false;
        return index == begin || !isSign(index) || !isSign(index - 1) ||
               at(index - 1).span.end == at(index).span.begin;
      };
      if (std::ranges::all_of(spelling, comesNext)) longest = std::max(longest.value_or(0), end);
    }
    return longest;
  }

  const Match* single(Takes takes, Lexeme::Kind kind, std::uint32_t begin) {
    const std::string& word = at(begin).folded;
    if (at(begin).kind != kind ||
        ((isReserved(word) || closers_.contains(word)) && !isVariable(begin)))
      return fail(begin);
    return keep({takes, begin, begin + 1});
  }

  // Up to `next`, or to the end of the line if there is none, with brackets in pairs.
  const Match* anything(std::uint32_t begin, const Item* next) {
    std::uint32_t end = begin;
    for (int depth = 0; at(end).kind != Lexeme::Kind::End; ++end) {
      spend();
      if (depth == 0 && (next ? literal(*next, end).has_value() : at(end).firstOnLine)) break;
      const std::string& text = at(end).folded;
      if (text == "(" || text == "{" || text == "[") ++depth;
      if ((text == ")" || text == "}" || text == "]") && --depth < 0) break;
    }
    return keep({Takes::Anything, begin, end});
  }

  const Match* expression(std::uint32_t begin) {
    if (const auto found = expressions_.find(begin); found != expressions_.end())
      return found->second;
    Match whole{Takes::Expression, begin, begin};
    std::size_t complete = 0;
    for (std::uint32_t next = begin;;) {
      const Match* operand = best("operands", next);
      const Match* prefix = best("prefixes", next);
      // One that starts with a hole, such as a label, stands only at the start.
      const bool fits =
          prefix && prefix->end > next && (next == begin || !prefix->rule->items.front().isHole());
      if (fits && (!operand || operand->end <= prefix->end || isWordAt(next))) {
        whole.children.push_back(prefix);
        next = prefix->end;
        continue;
      }
      if (!operand || operand->end == next) break;
      whole.children.push_back(operand);
      complete = whole.children.size();
      whole.end = operand->end;
      const Match* sign = best("operators", operand->end);
      if (!sign) break;
      whole.children.push_back(sign);
      next = sign->end;
    }
    whole.children.resize(complete);
    return expressions_[begin] = complete > 0 ? keep(std::move(whole)) : nullptr;
  }

  bool isWordAt(std::uint32_t index) const { return at(index).kind == Lexeme::Kind::Word; }

  std::uint32_t pastSemicolons(std::uint32_t index) const {
    while (at(index).folded == ";") ++index;
    return index;
  }

  bool isAssertion(std::uint32_t index) const { return at(index).kind == Lexeme::Kind::Assertion; }

  std::uint32_t pastAssertions(std::uint32_t index) const {
    while (isAssertion(index) || at(index).folded == ";") ++index;
    return index;
  }

  // Adds those that stand before `end`.
  void addAssertions(Match& body, std::uint32_t end) {
    for (std::uint32_t index = body.end; index < end; ++index) {
      if (!isAssertion(index)) continue;
      body.children.push_back(command(index));
      body.end = index + 1;
    }
  }

  // After a body that nothing closes, an assertion may be the body's or its owner's.
  void addLastAssertions(Match& body, std::uint32_t header) {
    const std::uint32_t first = pastSemicolons(body.end);
    std::uint32_t end = first;
    while (isAssertion(end) && at(end).indentation > at(header).indentation &&
           source_.lineAround(at(end).span.begin).begin > at(header).span.begin)
      ++end;
    const bool closesTriple =
        isAssertion(body.begin) && isAssertion(first + 1) && !at(first).firstOnLine;
    addAssertions(body, end == first && closesTriple ? first + 1 : end);
  }

  const Match* command(std::uint32_t begin) {
    static const Rule assertion{"commands", "{ <b> }", "requires <b>"};
    if (isAssertion(begin)) return keep({Takes::Assertion, begin, begin + 1, &assertion});
    const Match* found = best("commands", begin);
    return found && found->end > begin ? found : nullptr;
  }

  // On one line, two commands need a `;` unless the first ends in a keyword or a bracket.
  bool maySucceed(const Match& last, std::uint32_t next) const {
    if (next > last.end || at(next).firstOnLine || isAssertion(next)) return true;
    const Match* tail = &last;
    while (!tail->children.empty() && tail->children.back()->end == last.end)
      tail = tail->children.back();
    return tail->rule || last.rule->meaning.empty();
  }

  const Match* commands(std::uint32_t begin) {
    if (const auto found = sequences_.find(begin); found != sequences_.end()) return found->second;
    Match all{Takes::Commands, begin, pastSemicolons(begin)};
    while (all.children.empty() || maySucceed(*all.children.back(), all.end)) {
      const Match* next = command(all.end);
      if (!next) break;
      all.children.push_back(next);
      all.end = pastSemicolons(next->end);
    }
    return sequences_[begin] = keep(std::move(all));
  }

  const Match* openBody(std::uint32_t begin, std::uint32_t header, bool endsRule) {
    Match body{Takes::Commands, begin, begin};
    while (isAssertion(body.end)) addAssertions(body, body.end + 1);
    const Match* first = command(body.end);
    if (!first) return nullptr;
    body.children.push_back(first);
    body.end = first->end;
    const bool isBare = !first->rule->isBlock();
    const bool isIndented = at(begin).firstOnLine && at(begin).indentation > at(header).indentation;
    while (true) {
      const std::uint32_t next = pastAssertions(body.end);
      const bool isSeparated = next > body.end;
      const bool runsOn = isSeparated && (body_ == "rest-always" || (body_ == "rest" && isBare));
      const bool isInside = body_ == "indented" && isBare && isIndented &&
                            at(next).indentation >= at(begin).indentation;
      const bool isUnclear =
          isBare && isSeparated && !isIndented && (at(begin).firstOnLine || !at(next).firstOnLine);
      const Match* more = runsOn || isInside || isUnclear ? command(next) : nullptr;
      if (more && !runsOn && !isInside) body.reach = Match::Reach::Unclear;
      if (!more || !(runsOn || isInside) || !maySucceed(*body.children.back(), next)) break;
      if (isInside) body.reach = Match::Reach::ByIndentation;
      addAssertions(body, next);
      body.children.push_back(more);
      body.end = more->end;
    }
    (endsRule ? addLastAssertions(body, header) : addAssertions(body, pastAssertions(body.end)));
    return keep(std::move(body));
  }

  const Match* hole(const Rule& rule, std::size_t index, std::uint32_t begin,
                    std::uint32_t header) {
    const Item& item = rule.items[index];
    switch (item.takes) {
      case Takes::Name: return single(item.takes, Lexeme::Kind::Word, begin);
      case Takes::Numeral: return single(item.takes, Lexeme::Kind::Numeral, begin);
      case Takes::Text: return single(item.takes, Lexeme::Kind::Text, begin);
      case Takes::Expression: return expression(begin);
      case Takes::Commands:
        return rule.isOpen() ? openBody(begin, header, index + 1 == rule.items.size())
                             : commands(begin);
      case Takes::Line: return anything(begin, nullptr);
      case Takes::Anything:
        return anything(begin, index + 1 < rule.items.size() ? &rule.items[index + 1] : nullptr);
      case Takes::Assertion:
      case Takes::Part: break;
    }
    return best(item.table, begin);
  }

  const Match* attempt(const Rule& rule, std::uint32_t begin) {
    spend();
    Match whole{Takes::Part, begin, begin, &rule};
    for (std::size_t index = 0; index < rule.items.size(); ++index) {
      const Item& item = rule.items[index];
      const bool followsBody = index > 0 && rule.items[index - 1].takes == Takes::Commands;
      const std::uint32_t next = followsBody ? pastSemicolons(whole.end) : whole.end;
      const bool startsLine = at(next).firstOnLine;
      if (item.isHole()) {
        const Match* child = hole(rule, index, next, begin);
        if (!child) return nullptr;
        whole.children.push_back(child);
        whole.end = child->end;
        continue;
      }
      // An `else` to the left of an `if` belongs to an outer one.
      const bool isOutside = followsBody && rule.isOpen() && body_ == "indented" && startsLine &&
                             at(next).indentation < at(begin).indentation && isIndentedBody(whole);
      const bool opens = item.isJoined && item.written.find_first_of("([+-") == 0;
      const bool needsLine = opens || (item.isOptional && index + 1 == rule.items.size());
      const auto end = isOutside || (needsLine && startsLine) ? std::nullopt : literal(item, next);
      if (!end && !item.isOptional) return miss(rule, item, next);
      whole.end = end.value_or(whole.end);
    }
    return keep(std::move(whole));
  }

  bool isIndentedBody(const Match& whole) const {
    return at(whole.children.back()->begin).firstOnLine;
  }

  // Of two that are as long, one that starts with a keyword wins, and then the later file's.
  const Match* best(const std::string& name, std::uint32_t begin) {
    Table& table = tables_[name];
    if (const auto [known, isNew] = table.known.try_emplace(begin, nullptr); !isNew)
      return known->second;
    if (++depth_ > depthLimit) throw Exhausted{};
    const auto rank = [](const Match& each) {
      const std::vector<Item>& items = each.rule->items;
      return std::tuple(each.end, !items.empty() && !items.front().isHole(), each.rule->generation);
    };
    const Match* winner = nullptr;
    for (const Rule* rule : table.rules) {
      const Match* found = attempt(*rule, begin);
      if (found && (!winner || rank(*found) > rank(*winner))) winner = found;
    }
    --depth_;
    return table.known[begin] = winner;
  }

  void spend() {
    if (triesLeft_-- == 0) throw Exhausted{};
  }

  const Source& source_;
  const std::vector<Lexeme>& lexemes_;
  std::string body_;
  bool explains_;
  Matched& result_;
  std::size_t triesLeft_, depth_ = 0;
  std::unordered_set<std::string> facts_, closers_{"end", "until", "fi", "od"};
  std::unordered_set<std::u32string_view> assigned_;
  std::unordered_map<std::string, Table> tables_;
  std::unordered_map<std::uint32_t, const Match*> expressions_, sequences_;
};

}  // namespace

Matched matchSource(const Source& source, const std::vector<Lexeme>& lexemes,
                    const Dialect& dialect, const Suppositions& suppositions) {
  Matched result;
  try {
    Matcher(source, lexemes, dialect, suppositions, result).run();
  } catch (const Exhausted&) {
    result.program = nullptr;
  }
  return result;
}

std::string patternAsSpelled(const Match& match, const std::vector<Lexeme>& lexemes,
                             const Source& source) {
  std::string pattern;
  std::uint32_t next = match.begin;
  auto child = match.children.begin();
  for (const Item& item : match.rule->items) {
    const std::string space = item.isJoined || pattern.empty() ? "" : " ";
    if (item.isHole()) {
      pattern += space + "<" + item.hole + ">";
      next = (*child++)->end;
      continue;
    }
    const std::uint32_t limit = child == match.children.end() ? match.end : (*child)->begin;
    while (next < limit && lexemes[next].folded == ";" && !item.written.starts_with(';')) ++next;
    std::uint32_t length = 0;
    for (const std::vector<std::string>& spelling : item.spellings) {
      if (spelling.size() > length && next + spelling.size() <= limit &&
          std::ranges::equal(spelling, std::span(lexemes).subspan(next, spelling.size()), {}, {},
                             &Lexeme::folded))
        length = static_cast<std::uint32_t>(spelling.size());
    }
    if (length > 0) pattern += space;
    for (; length > 0; --length) pattern += toUtf8(source[lexemes[next++].span]);
  }
  return pattern;
}

}  // namespace imp::dialect
