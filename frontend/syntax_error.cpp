#include "frontend/syntax_error.h"

#include "frontend/characters.h"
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
    default: return "a variable";
  }
}

// For the habits of Pascal and of Hoare logic.
std::string helpForHabit(const Token& found, Kind expected, const Token& previous,
                         const Token& beforeThat, const Source& source) {
  if (found.kind == DOT && previous.kind == RIGHT_BRACE) return "leave out the full stop";
  if (expected != ASSIGN) return "";
  if (beforeThat.kind == NEWVAR) {
    return "a variable needs no declaration; a local one is written `newvar x := 1 in { … }`";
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
  if (found.kind == EQUAL && expected == SEMICOLON) return "declare, then assign: `int x; x := 1`";
  if (found.kind == ASSIGN) return "an assignment is a command of its own; to compare, write `=`";
  if (found.kind == COLON) return "write `if … then { … }` or `while … do { … }`";
  if (found.kind == COMMA) return "`print` and `:=` take one value; write a command for each";
  if (found.is({INPUT, INPUT_VALUE}) || previous.kind == INPUT_VALUE) {
    if (expected != NAME) return "read into a variable first: `input x`";
  }
  if (found.kind == IF && expected == NUMBER)
    return "`if` is a command: `if … then x := … else x := …`";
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
  return {Code::Syntax, found.span, wanted + ", but found " + source.quote(found.span), help};
}

}  // namespace imp
