#include "frontend/diagnosis/missing_patterns.h"

#include "frontend/dialect/dialect_file.h"
#include "frontend/dialect/meaning.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

constexpr std::size_t mostLinesOffered = 6;

bool readsWith(const Source& source, Dialect dialect, const std::vector<Rule>& rules,
               const Purpose& purpose) {
  dialect.rules.insert(dialect.rules.end(), rules.begin(), rules.end());
  return read(source, dialect, purpose).rewritten.has_value();
}

bool hasNoBasics(const Dialect& dialect) {
  const auto isAssignment = [](const Rule& rule) {
    return std::ranges::count(rule.parsed->meaning, Kind::ASSIGN, &Piece::kind) > 0;
  };
  return !builtInFiles().contains(dialect.name) &&
         std::ranges::all_of(dialect.rules,
                             [](const Rule& rule) { return rule.generation == 0; }) &&
         (std::ranges::count(dialect.rules, "operands", &Rule::table) == 0 ||
          std::ranges::none_of(dialect.rules, isAssignment));
}

}  // namespace

std::optional<Diagnostic> missingConstruct(const Source& source, const Dialect& chosen, Span failed,
                                           const Purpose& purpose) {
  const std::string subject = "the dialect `" + visibleText(chosen.name) + "`";
  if (hasNoBasics(chosen))
    return {{Code::Dialect, failed,
             subject + " has no `extends`, so it has only its own patterns, and not even `x := 1`",
             "put `extends = \"common\"` below `format = 1`"}};
  const Reading inferred = read(source, builtIn("common"), purpose);
  if (!inferred.rewritten) return std::nullopt;
  std::vector<Rule> lacked;
  std::optional<std::tuple<std::uint32_t, bool, std::size_t, std::uint32_t>> last;
  for (const auto& [rule, place] : inferred.rewritten->rules) {
    const auto hasSameWords = [&](const Rule& own) {
      return own.table == rule->table &&
             std::ranges::equal(own.items, rule->items, {}, &Item::spellings, &Item::spellings);
    };
    if (std::ranges::any_of(chosen.rules, hasSameWords)) continue;
    const std::tuple rank(place.begin, rule->table == "commands", lacked.size(), place.end);
    if (place.begin <= failed.begin && !std::ranges::all_of(rule->items, &Item::isHole) &&
        rank > last)
      last = rank;
    lacked.push_back(rule->respelled(rule->pattern));
  }
  if (!last) return std::nullopt;
  const auto [begin, isCommand, index, end] = *last;
  Diagnostic diagnostic{
      Code::Dialect, {begin, end}, subject + " has no `" + lacked[index].pattern + "`"};
  if (readsWith(source, chosen, {lacked[index]}, purpose)) {
    diagnostic.help = "this line of a dialect file would read it: " + lineOf(lacked[index], true);
  } else if (lacked.size() <= mostLinesOffered && readsWith(source, chosen, lacked, purpose)) {
    diagnostic.help = "these lines of a dialect file would read it:";
    for (const Rule& rule : lacked) diagnostic.help += "\n  " + lineOf(rule, true);
  } else {
    diagnostic.help =
        "the dialect `common` reads it, and `imp dialect` prints the patterns that it needs";
  }
  return diagnostic;
}

std::string patternFor(const Source& source, const Dialect& dialect, const std::string& word,
                       const Purpose& purpose) {
  for (const auto& [holes, meaning] : {std::pair{" <e>", "print <e>"}, {"", "skip"}}) {
    const Rule rule = ruleOf("commands", word + holes, meaning);
    if (readsWith(source, dialect, {rule}, purpose))
      return "a line of `imp.toml` can say what it means, as in " + lineOf(rule, true);
  }
  return "";
}

}  // namespace imp::dialect
