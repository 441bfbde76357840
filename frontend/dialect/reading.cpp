#include "frontend/dialect/reading.h"

#include <algorithm>

#include "frontend/dialect/assertions.h"
#include "frontend/dialect/dialect_file.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

bool occurs(const std::string& form, const Source& source) {
  return source.text().find(fromUtf8(form.substr(0, form.find(' ')))) != std::u32string::npos;
}

// None of the possible comments, then each alone, then those with dashes together.
std::vector<std::vector<std::string>> commentSets(const Source& source, const Dialect& dialect) {
  std::vector<std::vector<std::string>> sets{dialect.comments};
  std::vector<std::string> all = dialect.comments;
  for (const std::string& form : dialect.possibleComments) {
    if (!occurs(form, source)) continue;
    sets.emplace_back(dialect.comments).push_back(form);
    if (form.find('-') != std::string::npos) all.push_back(form);
  }
  if (all.size() > dialect.comments.size() + 1) sets.push_back(all);
  return sets;
}

bool asksAbout(const Dialect& dialect, const std::string& fact) {
  return std::ranges::any_of(
      dialect.rules, [&](const Rule& rule) { return rule.when.find(fact) != std::string::npos; });
}

std::vector<std::set<std::string>> supposableFacts(const Scanned& scanned, const Dialect& dialect) {
  if (!asksAbout(dialect, "-end") ||
      std::ranges::count(scanned.lexemes, "end", &Lexeme::folded) == 0)
    return {{}};
  return {{}, {"@if-end", "@loop-end"}, {"@if-end"}, {"@loop-end"}};
}

// Braces that hold commands are a block with a mistake in it, and not a comment.
bool hidesCommands(const Scanned& scanned, const Source& source) {
  const auto braces = scanned.commentsByForm.find("{ }");
  return braces != scanned.commentsByForm.end() &&
         std::ranges::any_of(braces->second, [&](Span span) {
           return source[span].find(U":=") != std::u32string_view::npos ||
                  source[span].find_first_of(U";{", 1) != std::u32string_view::npos;
         });
}

// Square brackets are a comment only if each holds some words of prose, and indexes nothing.
bool hidesIndices(const Scanned& scanned, const Source& source) {
  const auto brackets = scanned.commentsByForm.find("[ ]");
  return brackets != scanned.commentsByForm.end() &&
         std::ranges::any_of(brackets->second, [&](Span span) {
           const std::vector<Lexeme> inside =
               scan(Source("", std::u32string(source[span])), {}).lexemes;
           const auto areWords = [](const Lexeme& a, const Lexeme& b) {
             return a.kind == Lexeme::Kind::Word && b.kind == a.kind;
           };
           return !isSpace(source.at(span.begin - 1)) ||
                  std::ranges::adjacent_find(inside, areWords) == inside.end();
         });
}

// `{x = 5}` where no body is due, in a file that assigns with `:=`, is never an assignment.
bool hasBracedEquation(const std::vector<Lexeme>& all, const Source& source) {
  if (source.text().find(U":=") == std::u32string::npos) return false;
  for (std::size_t index = 0; index + 3 < all.size(); ++index) {
    if (all[index].folded != "{" || all[index + 2].folded != "=") continue;
    const std::string before = index == 0 ? ";" : all[index - 1].folded;
    const bool isBody = before == "then" || before == "else" || before == "do" || before == ")";
    std::size_t end = index + 3;
    while (end + 1 < all.size() && all[end].folded.find_first_of("{};") != 0) ++end;
    if (all[end].folded == "}" && (before == ";" || (all[index].firstOnLine && !isBody)))
      return true;
  }
  return false;
}

std::optional<Translation> attempt(const Source& source, const std::vector<Lexeme>& lexemes,
                                   const Dialect& dialect, Suppositions suppositions, Span& stuck) {
  Suppositions all = suppositions;
  if (const Earlier* earlier = source.earlier())
    all.procedures.insert(earlier->names.procedures().begin(), earlier->names.procedures().end());
  const Matched matched = matchSource(source, lexemes, dialect, all);
  const Span reached = lexemes[std::min<std::size_t>(matched.furthest, lexemes.size() - 1)].span;
  if (reached.end > stuck.end || reached.begin > stuck.begin) stuck = reached;
  if (!matched.program) return std::nullopt;
  std::optional<Translation> translation = translate(source, lexemes, *matched.program, dialect);
  if (!translation || translation->procedures.empty() || !suppositions.procedures.empty())
    return translation;
  suppositions.procedures = translation->procedures;
  std::optional<Translation> again = attempt(source, lexemes, dialect, suppositions, stuck);
  return again ? again : translation;
}

Reading readSupposing(const Source& source, const Dialect& dialect, Braces braces,
                      const std::string& fact) {
  Reading reading;
  for (const std::vector<std::string>& forms : commentSets(source, dialect)) {
    Scanned scanned = scan(source, forms);
    const bool guessesBraces =
        std::ranges::count(dialect.comments, "{ }") == 0 && scanned.commentsByForm.contains("{ }");
    if (guessesBraces && hidesCommands(scanned, source)) continue;
    if (std::ranges::count(dialect.comments, "[ ]") == 0 && hidesIndices(scanned, source)) continue;
    const bool mayGuess = std::ranges::count(dialect.possibleComments, "{ }") > 0;
    const bool needsAssertions =
        !guessesBraces && (braces == Braces::HoldConditions ||
                           (mayGuess && hasBracedEquation(scanned.lexemes, source)));
    const std::optional<std::vector<Lexeme>> outlined = withAssertions(scanned.lexemes, source);
    Span elsewhere;
    for (std::set<std::string>& facts : supposableFacts(scanned, dialect)) {
      facts.insert(fact);
      Span& stuck = forms == dialect.comments ? reading.stuck : elsewhere;
      if (!needsAssertions)
        reading.translation = attempt(source, scanned.lexemes, dialect, {facts, {}}, stuck);
      if (!reading.translation && outlined)
        reading.translation = attempt(source, *outlined, dialect, {facts, {}}, stuck);
      // A program that is all in braces is not all a comment.
      if ((guessesBraces && scanned.lexemes.size() == 1) ||
          (reading.translation && reading.translation->hasAssertions && outlined &&
           outlined->size() == 2))
        reading.translation.reset();
      if (!reading.translation) continue;
      Translation& translation = *reading.translation;
      const std::vector<Comment> passedOver = std::exchange(translation.comments, {});
      std::ranges::merge(scanned.comments, passedOver, std::back_inserter(translation.comments), {},
                         &Comment::position, &Comment::position);
      std::ranges::copy_if(forms, std::back_inserter(translation.commentForms),
                           [&](const std::string& form) { return occurs(form, source); });
      translation.guessesBraces = guessesBraces;
      if (guessesBraces) {
        translation.doubts.push_back(
            {Code::Guess, scanned.commentsByForm["{ }"].front(),
             "braces are taken to hold comments",
             R"(to settle it, put this in `imp.toml`: comments = ["{ }"])"});
      }
      return reading;
    }
  }
  return reading;
}

}  // namespace

Reading read(const Source& source, const Dialect& dialect, Braces braces) {
  Reading reading = readSupposing(source, dialect, braces, "");
  if (reading.translation || !asksAbout(dialect, "@last")) return reading;
  Reading last = readSupposing(source, dialect, braces, "@last");
  return last.translation ? last : reading;
}

void addUsed(const Translation& translation, const Dialect& parent, Dialect& inferred) {
  for (const std::string& form : translation.commentForms) {
    if (std::ranges::count(inferred.comments, form) == 0) inferred.comments.push_back(form);
  }
  inferred.settings.insert(translation.settings.begin(), translation.settings.end());
  std::vector<std::pair<const Rule*, std::string>> patterns(translation.spelled.begin(),
                                                            translation.spelled.end());
  if (patterns.empty()) {
    for (const auto& [rule, place] : translation.rules) patterns.emplace_back(rule, rule->pattern);
  }
  for (const auto& [used, pattern] : patterns) {
    const auto isSame = [&](const Rule& rule) {
      return rule.table == used->table && rule.pattern == pattern;
    };
    const auto isKnown = [&](const Rule& rule) {
      return rule.table == used->table && rule.meaning == pattern && rule.meaning == used->meaning;
    };
    if (std::ranges::any_of(parent.rules, isKnown) || std::ranges::any_of(inferred.rules, isSame))
      continue;
    inferred.rules.push_back({.table = used->table,
                              .pattern = pattern,
                              .meaning = used->meaning,
                              .items = itemsOf(pattern, used->table),
                              .outside = used->outside,
                              .needs = used->needs});
  }
}

}  // namespace imp::dialect
