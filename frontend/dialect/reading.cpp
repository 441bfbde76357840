#include "frontend/dialect/reading.h"

#include "frontend/dialect/assertions.h"
#include "frontend/dialect/completion.h"
#include "frontend/text/characters.h"

namespace imp::dialect {
namespace {

// Returns the sets of comment forms to try, in order. Each has the dialect's definite forms. The
// first adds none of the possible forms, the next ones add one each, and the last adds all the
// forms that contain a dash.
std::vector<std::vector<std::string>> commentSets(const Source& source, const Dialect& dialect) {
  std::vector<std::vector<std::string>> sets{dialect.comments};
  std::vector<std::string> all = dialect.comments;
  for (const std::string& form : dialect.possibleComments) {
    if (source.text().find(fromUtf8(form.substr(0, form.find(' ')))) == std::string::npos) continue;
    sets.emplace_back(dialect.comments).push_back(form);
    if (form.find('-') != std::string::npos) all.push_back(form);
  }
  if (all.size() > dialect.comments.size() + 1) sets.push_back(all);
  return sets;
}

bool asksAbout(const Dialect& dialect, std::string_view fact) {
  return std::ranges::any_of(
      dialect.rules, [&](const Rule& rule) { return rule.when.find(fact) != std::string::npos; });
}

// Returns the comments of this form, unless the form is one of the dialect's definite forms.
std::span<const Span> guessed(const std::string& form, const Scanned& scanned,
                              const Dialect& dialect) {
  const auto found = scanned.commentsByForm.find(form);
  if (found == scanned.commentsByForm.end() || std::ranges::count(dialect.comments, form) > 0)
    return {};
  return found->second;
}

// Whether the text in braces contains commands. If so, it is a block with a mistake in it, and not
// a comment.
bool holdsCommands(std::u32string_view braces) {
  return braces.find(U":=") != std::string::npos ||
         braces.find_first_of(U";{", 1) != std::string::npos;
}

// Whether the square brackets look like an array index. They count as a comment only if they follow
// white space and contain two words in a row.
bool holdsIndex(Span brackets, const Source& source) {
  const Scanned scanned = scan(Source("", std::u32string(source[brackets])));
  const Lexemes& inside = scanned.lexemes;
  const auto areWords = [](const Lexeme& a, const Lexeme& b) { return a.isWord() && b.isWord(); };
  return !isSpace(source.at(brackets.begin - 1)) ||
         std::ranges::adjacent_find(inside, areWords) == inside.end();
}

void checkDepth(const Lexemes& lexemes) {
  std::size_t depth = 0;
  for (const Lexeme& lexeme : lexemes) {
    if (lexeme.kind != Lexeme::Kind::Symbol) continue;
    const char sign = lexeme.text().front();
    if ((sign == ')' || sign == '}' || sign == ']') && depth > 0) --depth;
    if ((sign == '(' || sign == '{' || sign == '[') && ++depth > depthLimit + (sign == '[' ? 1 : 0))
      throw FatalError{tooDeep(lexeme.span, "brackets are nested")};
  }
}

}  // namespace

bool forEachScan(const Source& source, const Dialect& dialect, const Purpose& purpose,
                 const std::function<bool(const Scanned&)>& attempt) {
  Lexicon lexicon = dialect.lexicon();
  lexicon.hasHoles = purpose.isMeaning;
  for (const std::vector<std::string>& forms : commentSets(source, dialect)) {
    lexicon.comments = forms;
    const Scanned scanned = scan(source, lexicon);
    const std::span<const Span> braces = guessed("{ }", scanned, dialect);
    // Do not take braces for comments in a proof, where they may be the assertions, or if that
    // would make the whole source a comment.
    if (!braces.empty() && (purpose.isForProof || scanned.lexemes.size() == 1)) continue;
    if (std::ranges::any_of(braces, [&](Span each) { return holdsCommands(source[each]); }) ||
        std::ranges::any_of(guessed("[ ]", scanned, dialect),
                            [&](Span each) { return holdsIndex(each, source); }))
      continue;
    checkDepth(scanned.lexemes);
    if (attempt(scanned)) return true;
    if (purpose.isPredicate) break;
  }
  return false;
}

std::vector<Assumptions> assumptionsFor(const Lexemes& lexemes, const Dialect& dialect,
                                        const Purpose& purpose, bool isLast) {
  const bool guesses = asksAbout(dialect, "@last");
  if (isLast && !guesses) return {};
  std::vector<std::set<std::string>> closers{{}};
  if (asksAbout(dialect, "-end") && std::ranges::count(lexemes, "end", &Lexeme::folded) > 0) {
    closers.push_back({"@if-end", "@loop-end"});
    if (guesses) closers.insert(closers.end(), {{"@if-end"}, {"@loop-end"}});
  }
  const std::vector<std::uint32_t> assertions = findAssertions(lexemes);
  // A source that consists of a single `{ … }` is not an assertion.
  const bool mayAssert = !assertions.empty() && assertions[0] + 1 != lexemes.size() &&
                         !purpose.isMeaning && !purpose.isPredicate;
  std::vector<Assumptions> all;
  for (std::set<std::string>& facts : closers) {
    if (isLast) facts.insert("@last");
    if (purpose.isPredicate) facts.insert("@predicate");
    if (purpose.isForProof) facts.insert("@proof");
    if (purpose.isMeaning) facts.insert("@meaning");
    all.push_back({.facts = facts, .callsAnything = purpose.isMeaning || purpose.isPredicate});
    if (mayAssert) all.push_back({.facts = facts, .hasAssertions = true});
  }
  return all;
}

std::optional<Rewritten> readAs(const Source& source, const Scanned& scanned,
                                const Dialect& dialect, const Assumptions& assumptions,
                                const Purpose& purpose) {
  const Grammar grammar(source, scanned, dialect, assumptions);
  Matcher matcher(grammar, scanned.lexemes);
  const Match* whole = matcher.whole(purpose.isPredicate);
  std::optional<Rewritten> result = whole ? rewrite(grammar, scanned, *whole) : std::nullopt;
  if (!result) return result;
  // If the source defines a procedure whose name is a keyword, match again without the patterns
  // that use that keyword.
  Assumptions knowing = assumptions;
  for (const std::string_view name : proceduresIn(result->tokens)) {
    const Lexeme word{Lexeme::Kind::Word, false, false, false, 0, {}, scanned.words->intern(name)};
    if (grammar.vocabulary.isKeyword(word) && !grammar.vocabulary.isVariable(word))
      knowing.procedures.emplace(name);
  }
  if (knowing.procedures != assumptions.procedures) {
    if (auto again = readAs(source, scanned, dialect, knowing, purpose)) return again;
  }
  if (purpose.inspect) purpose.inspect(*whole, scanned.lexemes);
  if (!purpose.isMeaning) complete(*result, dialect);
  const std::vector<Comment> passedOver = std::exchange(result->comments, {});
  std::ranges::merge(scanned.comments, passedOver, std::back_inserter(result->comments), {},
                     &Comment::position, &Comment::position);
  if (const std::span<const Span> braces = guessed("{ }", scanned, dialect); !braces.empty())
    result->diagnostics.push_back(
        ambiguity(braces.front(), "braces are taken to hold comments", R"(comments = ["{ }"])"));
  return result;
}

Reading read(const Source& source, const Dialect& dialect, const Purpose& purpose) {
  Reading reading;
  for (const bool isLast : {false, true}) {
    const auto attempt = [&](const Scanned& scanned) {
      if (!reading.words) reading.words = scanned.words;
      for (Assumptions& each : assumptionsFor(scanned.lexemes, dialect, purpose, isLast)) {
        if (const Earlier* earlier = source.earlier();
            earlier && dialect.setting("keywords") != "unless-used")
          each.procedures.insert(earlier->names.procedures().begin(),
                                 earlier->names.procedures().end());
        std::optional<Rewritten> result = readAs(source, scanned, dialect, each, purpose);
        if (!result) continue;
        // If the result has a diagnostic for `{ x = 1 }` (an error, or a warning during a proof),
        // keep it only as a fallback, and search on for a result that takes the braces for an
        // assertion or a comment.
        const bool isFinal = !result->has(Code::BracedCondition) &&
                             !(purpose.isForProof && result->has(Code::BracedAssignment));
        if (isFinal || !reading.rewritten)
          reading = {std::move(result), each.facts, scanned.commentsByForm, reading.words};
        if (isFinal) return true;
      }
      return false;
    };
    if ((!isLast || asksAbout(dialect, "@last")) && forEachScan(source, dialect, purpose, attempt))
      break;
  }
  return reading;
}

}  // namespace imp::dialect
