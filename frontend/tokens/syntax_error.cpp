#include "frontend/tokens/syntax_error.h"

#include "frontend/text/characters.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

using enum Kind;

std::string describe(Kind expected, const Token& previous) {
  switch (expected) {
    case NUMBER: return "an expression";
    case SKIP_:
      return previous.is({THEN, DO, IN, ELSE}) ? "a command" : "`then`, `do` or a command";
    case SEMICOLON:
      return previous.is({NAME, NUMBER, RIGHT_PAREN}) ? "an operator or `;`" : "a command";
    case ASSIGN: return "`:=`";
    case IN: return "`in`";
    case DOT: return "`.`";
    case LEFT_PAREN: return "`(`";
    case RIGHT_PAREN: return "`)`";
    case RIGHT_BRACKET: return "`]`";
    case COLON: return "`:`";
    case TO: return "`to` or `downto`";
    case WHILE_LAST: return "`while`";
    case FOR_SEPARATOR: return "`;`";
    case FOR_CLOSE: return "`)`";
    default: return "a variable";
  }
}

// For the habits of Pascal and of Hoare logic.
std::string helpForHabit(const Token& found, Kind expected, const Token& previous,
                         const Token& beforeThat, const Source& source) {
  if (found.kind == DOT && previous.kind == RIGHT_BRACE) return "leave out the full stop";
  if (expected != ASSIGN) return "";
  if (beforeThat.kind == NEWVAR) {
    return "write `newvar x := 1 in { … }`, or declare it: `var x`";
  }
  if (lowerCase(canonicalName(source[previous.span])) == "program") {
    return "a program has no heading; leave this line out";
  }
  if (source[beforeThat.span] == U"{" && found.kind != EQUAL && found.kind != COLON) {
    return "braces hold commands; a comment is `/* … */`, and an assertion is `assert …`";
  }
  return "";
}

std::string helpFor(const Token& found, Kind expected, const Token& previous,
                    const Source& source) {
  const std::string word = canonicalName(source[found.span]);
  if (expected == ASSIGN && found.is({EQUAL, LESS, COLON}))
    return "assign with `:=`, as in `x := 1`";
  if (expected == IN)
    return "a local variable has a body, `newvar x := 1 in { … }`; others need only `x := 1`";
  if (expected == WHILE_LAST) return "the body of `do` is one command; put several in braces";
  if (found.kind == ASSIGN) return "an assignment is a command of its own; to compare, write `=`";
  if (found.kind == COLON) return "write `if … then { … }` or `while … do { … }`";
  if (found.kind == LEFT_BRACKET)
    return "an array has one index; keep a table by rows: `a[i * n + j]`";
  if (found.is({INPUT, INPUT_VALUE}) || previous.kind == INPUT_VALUE) {
    if (expected != NAME) return "in an expression, write `read()`";
  }
  if (found.kind == IF && expected == NUMBER)
    return "`if` is a command; in an expression, write `b ? x : y`";
  if (expected == SKIP_) return "write `skip` to do nothing";
  if ((expected == NUMBER || expected == NAME) && !found.supplied && !isReserved(word) &&
      keywordKind(lowerCase(word)) != NAME) {
    return source.quote(found.span) + " is a keyword unless the file assigns to it";
  }
  return "";
}

}  // namespace

Diagnostic syntaxError(const Tokens& tokens, std::size_t index, Kind expected,
                       const Source& source) {
  const Token& found = tokens[index];
  const Token& previous = index > 0 ? tokens[index - 1] : tokens.back();
  if (found.kind == ELSE && expected == SEMICOLON) {
    return {Code::StrayElse, found.span, "this `else` has no `if`",
            "a branch is one command; put several in braces: `if … then { …; … } else …`"};
  }
  const std::string wanted = "expected " + describe(expected, previous);
  std::string help = helpForHabit(found, expected, previous, tokens.peek(index - 2), source);
  if (help.empty()) help = helpFor(found, expected, previous, source);
  const bool isMissing = found.supplied || (found.firstOnLine && expected != SEMICOLON);
  if (isMissing && found.kind != INVALID) {
    return {Code::Syntax,
            {previous.span.end, previous.span.end},
            wanted + " after " + source.quote(previous.span),
            help};
  }
  Diagnostic error{Code::Syntax, found.span, wanted + ", but found " + source.quote(found.span),
                   help};
  if (expected == ASSIGN && found.is({EQUAL, DOUBLE_EQUAL})) error.fix = {found.span, ":="};
  if (found.kind == ASSIGN && found.inCondition) error.fix = {found.span, "="};
  return error;
}

}  // namespace imp
