#include "frontend/dialect/refusal.h"

#include <algorithm>

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/reading.h"
#include "frontend/text/characters.h"
#include "lang/suggestion.h"

namespace imp::dialect {
namespace {

// Each repair is tried by reading the whole source again.
constexpr std::size_t mostRepairs = 8, largestRepaired = 1 << 17;

// The construct is the last that inference finds, up to where the dialect stuck, and that it lacks.
std::optional<Diagnostic> lackedConstruct(const Source& source, const Dialect& chosen, Span stuck) {
  std::optional<Diagnostic> diagnostic;
  const Reading inferred = read(source, builtIn("common"));
  if (!inferred.translation) return diagnostic;
  std::optional<std::pair<std::uint32_t, bool>> best;
  for (const auto& [rule, place] : inferred.translation->rules) {
    const auto hasSameWords = [&](const Rule& own) {
      return own.table == rule->table &&
             std::ranges::equal(own.items, rule->items, {}, &Item::spellings, &Item::spellings);
    };
    const auto word =
        std::ranges::find_if(rule->items, [](const auto& item) { return !item.isHole(); });
    const std::pair rank(place.begin, rule->table == "commands");
    if (place.begin > stuck.begin || word == rule->items.end() || (best && rank <= *best) ||
        std::ranges::any_of(chosen.rules, hasSameWords))
      continue;
    best = rank;
    diagnostic =
        Diagnostic{Code::Dialect, place,
                   "the dialect `" + visibleText(chosen.name) + "` has no `" + rule->pattern + "`",
                   "this line of a dialect file would read it: " + lineOf(*rule, true)};
  }
  return diagnostic;
}

// How far a source gets when every pattern is tried.
struct Impasse {
  Impasse(const Source& source, const Dialect& dialect)
      : lexemes(scan(source, dialect.comments).lexemes) {
    Suppositions suppositions{.facts = {}, .procedures = {}, .triesEveryPattern = true};
    Matched matched = matchSource(source, lexemes, dialect, suppositions);
    index = std::min<std::size_t>(matched.furthest, lexemes.size() - 1);
    expected = std::move(matched.expected);
    isPassed = matched.program != nullptr;
  }
  Span span() const { return lexemes[index].span; }

  std::vector<Lexeme> lexemes;
  std::size_t index = 0;
  std::set<std::string> expected;
  bool isPassed = false;
};

// The likeliest first: a misspelt word, a missing `;`, a missing word or sign, a stray sign.
std::vector<Diagnostic> repairsAt(const Impasse& impasse, const Source& source,
                                  const Dialect& dialect) {
  std::vector<Diagnostic> repairs;
  const Lexeme& here = impasse.lexemes[impasse.index];
  const Lexeme& before = impasse.lexemes[impasse.index - (impasse.index > 0 ? 1 : 0)];
  const std::vector<std::string> words = dialect.keywords();
  for (const Lexeme* word : {&before, &here}) {
    const auto meant =
        word->kind == Lexeme::Kind::Word ? closestWord(word->folded, words) : std::nullopt;
    if (meant && lowerCase(*meant) != word->folded)
      repairs.push_back(suggesting(meant, {Code::MisspeltKeyword, word->span,
                                           source.quote(word->span) + " is not a keyword"}));
  }
  const Span gap{before.span.end, before.span.end};
  const auto insert = [&](Code code, const std::string& text) {
    const std::string found =
        here.kind == Lexeme::Kind::End ? "the file ends" : "found " + source.quote(here.span);
    const bool isWord = isNameCharacter(fromUtf8(text).front());
    repairs.push_back({.code = code,
                       .span = here.kind == Lexeme::Kind::End ? gap : here.span,
                       .message = "expected `" + visibleText(text) + "`, but " + found,
                       .fix = Fix{gap, isWord ? " " + text : text}});
  };
  if (impasse.index > 0) {
    if (here.kind != Lexeme::Kind::End) insert(Code::MissingSemicolon, ";");
    for (const std::string& text : impasse.expected) insert(Code::Syntax, text);
  }
  repairs.resize(std::min(repairs.size(), mostRepairs));
  if (here.folded == ")" || here.folded == "}" || here.folded == "]")
    repairs.push_back({.code = Code::StrayCloser,
                       .span = here.span,
                       .message = source.quote(here.span) + " has nothing to close",
                       .fix = Fix{here.span, ""}});
  return repairs;
}

// It does if the reading then ends, or gets past that line.
bool mends(const Fix& fix, const Source& source, const Dialect& dialect) {
  const Source changed(
      "", std::u32string(source.text())
              .replace(fix.span.begin, fix.span.end - fix.span.begin, fromUtf8(fix.text)));
  const Impasse next(changed, dialect);
  return next.isPassed ||
         (next.lexemes[next.index].kind != Lexeme::Kind::End && next.index > 0 &&
          next.lexemes[next.index - 1].span.begin > changed.lineAround(fix.span.begin).end);
}

// Where several words would do, the choice is the user's.
std::optional<Diagnostic> bestRepair(const Impasse& impasse, const Source& source,
                                     const Dialect& dialect) {
  std::optional<Diagnostic> best;
  for (const Diagnostic& repair : repairsAt(impasse, source, dialect)) {
    if (best && (best->code != Code::Syntax || repair.code != Code::Syntax)) break;
    if (!mends(*repair.fix, source, dialect)) continue;
    if (!best) {
      best = repair;
      continue;
    }
    const std::string& text = repair.fix->text;
    best->message.insert(best->message.find(", but"),
                         " or `" + visibleText(text.substr(text.starts_with(' ') ? 1 : 0)) + "`");
    best->fix.reset();
  }
  return best;
}

// Any name could start an assignment, but one alone is more likely a mistake.
bool endsInStrayName(const Impasse& impasse, const Dialect& dialect) {
  if (impasse.index == 0 || !impasse.expected.empty()) return false;
  const Lexeme& last = impasse.lexemes[impasse.index - 1];
  const auto isLast = [&](const Item& item) {
    return std::ranges::any_of(item.spellings,
                               [&](const auto& each) { return each.back() == last.folded; });
  };
  return last.kind == Lexeme::Kind::Word &&
         std::ranges::none_of(dialect.rules, [&](const Rule& rule) {
           return std::ranges::any_of(rule.items, isLast);
         });
}

}  // namespace

Diagnostic unreadable(const Source& source, Span stuck, const std::string& subject) {
  const bool isAtEnd = stuck.begin == stuck.end;
  return {
      Code::Dialect, stuck,
      subject + (isAtEnd ? " needs more than this: the file ends too soon"
                         : " has no use for " + source.quote(stuck) + " here"),
      R"(a line of `imp.toml` can say what it means, as in commands."while <b> do <c> endwh" = "while <b> do <c>")"};
}

Refusal refusalOf(const Source& source, const Dialect& chosen, Span stuck) {
  const Impasse impasse(source, chosen);
  const bool isFurther = !impasse.isPassed && impasse.span().begin >= stuck.begin;
  const bool isAtEnd = isFurther && impasse.index + 1 == impasse.lexemes.size();
  const bool mayGoOn = isAtEnd && !endsInStrayName(impasse, chosen);
  if (const std::optional<Diagnostic> lacked = lackedConstruct(source, chosen, stuck))
    return {*lacked, mayGoOn};
  if (isFurther && source.text().size() <= largestRepaired) {
    if (const std::optional<Diagnostic> repair = bestRepair(impasse, source, chosen))
      return {*repair, mayGoOn};
  }
  if (isFurther) stuck = impasse.lexemes[impasse.index - (isAtEnd && !mayGoOn ? 1 : 0)].span;
  return {unreadable(source, stuck, "the dialect `" + visibleText(chosen.name) + "`"), mayGoOn};
}

}  // namespace imp::dialect
