// After an operator, or a word such as `print`, an operand must come. Anywhere else a name or a
// bracket can only start a command. That one fact tells `x = 1` from `x = 1 and …`, `!x` as print
// from `!` as not, and a block from a bracketed expression, and it shows up misspelt keywords.
#include "frontend/text/characters.h"
#include "frontend/tokens/foreign.h"
#include "frontend/tokens/position.h"
#include "frontend/tokens/syntax_error.h"
#include "frontend/tokens/token.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

using enum Kind;

bool isCommandKeyword(const Token& token) {
  return token.is({SKIP_,   IF,    WHILE,      NEWVAR, INPUT, PRINT, REPEAT,  ASSERT, INT, REQUIRES,
                   ENSURES, BEGIN, LEFT_BRACE, FOR,    LOOP,  PROC,  RETURN,  ARRAY,  PUT, ASSUME,
                   HAVOC,   BREAK, CONTINUE,   HALT,   ABORT, TRY,   DO_FIRST});
}

bool wantsOperand(const Token& token) {
  if (token.kind == LEFT_PAREN) return !token.startsCommand;
  if (token.is({INCREMENT, DECREMENT})) return token.startsCommand;
  return token.is({LEFT_BRACKET,
                   POWER,
                   COMPOUND_ASSIGN,
                   CHOICE,
                   COLON,
                   FOR,
                   TO,
                   DOWNTO,
                   BY,
                   LOOP,
                   ELIF,
                   PUT,
                   ASSUME,
                   HAVOC,
                   ARRAY,
                   WHILE_LAST,
                   CALL,
                   LENGTH,
                   PROC,
                   RES,
                   VAL,
                   CONTRACT,
                   ASSIGN,
                   EQUAL,
                   NOT_EQUAL,
                   LESS,
                   LESS_EQUAL,
                   GREATER,
                   GREATER_EQUAL,
                   NOT,
                   AND,
                   OR,
                   IMPLIES,
                   FORALL,
                   EXISTS,
                   PLUS,
                   MINUS,
                   TIMES,
                   DIVIDE,
                   REMAINDER,
                   COMMA,
                   DOT,
                   IF,
                   WHILE,
                   NEWVAR,
                   INPUT,
                   PRINT,
                   UNTIL,
                   ASSERT,
                   INT,
                   REQUIRES,
                   ENSURES,
                   INVARIANT,
                   DECREASES,
                   OLD});
}

std::optional<std::string> intendedKeyword(const std::string& word) {
  static const std::map<std::string, std::string> habits = {
      {"printf", "print"}, {"println", "print"}, {"writeln", "print"}, {"puts", "print"},
      {"echo", "print"},   {"scanf", "input"},   {"readln", "input"},  {"pass", "skip"},
      {"test", "if"},      {"wend", "done"}};
  if (const auto habit = habits.find(lowerCase(word)); habit != habits.end()) return habit->second;
  if (word.size() < 3) return std::nullopt;
  return closestWord(
      word, {"while",     "then",   "else",     "print",    "input",    "newvar",  "skip",
             "repeat",    "until",  "assert",   "and",      "if",       "do",      "begin",
             "end",       "done",   "endif",    "endwhile", "requires", "ensures", "invariant",
             "decreases", "return", "continue", "catch"});
}

class RoleAssigner {
 public:
  RoleAssigner(Tokens& tokens, const Signatures& procedures, const Source& source,
               Diagnostics& diagnostics)
      : tokens_(tokens), procedures_(procedures), source_(source), diagnostics_(diagnostics) {}

  void run() {
    markChoices();
    for (index_ = 0; index_ < tokens_.size(); ++index_) {
      Token& token = tokens_[index_];
      if (token.firstOnLine) lineIsForeign_ = false;
      if (lineIsForeign_ || token.kind == SPACE) continue;
      const bool operand = wantsOperand(previous_) || mayTakeOperand(token) ||
                           (previous_.kind == INVALID && !token.firstOnLine);
      if (isSecondWordOfCloser(token)) {
        rejectTwoWordCloser(token);
        continue;
      }
      asPunctuationOfHeading(token);
      if (token.kind == SPACE) continue;
      rejectForeign(token, operand);
      if (operand) {
        asOperand(token);
      } else {
        asCommand(token);
      }
      at_.pass(token);
      previous_ = token;
      // The grammar knows where these commands start, and no semicolon is to be supplied.
      if (at_.isInForBrackets()) token.startsCommand = false;
      if (token.kind == INPUT_VALUE) absorbEmptyBrackets(token);
    }
    if (!structuresSeen_.empty()) throw GiveUp{};
    std::erase_if(tokens_, [](const Token& token) { return token.kind == SPACE; });
  }

 private:
  const Token& next(std::size_t ahead = 1) const { return tokens_.peek(index_ + ahead); }
  std::string word(const Token& token) const { return canonicalName(source_[token.span]); }
  bool followsOperand() const {
    return previous_.is(
        {NAME, NUMBER, RIGHT_PAREN, TRUE, FALSE, INPUT_VALUE, RIGHT_BRACKET, STRING});
  }

  // `return` may stand alone, and `for (;;)` may have no condition.
  bool mayTakeOperand(const Token& token) const {
    if (previous_.kind == FOR_SEPARATOR) return at_.isInForCondition();
    if (previous_.kind != RETURN || token.firstOnLine) return false;
    const bool endsBody = token.kind == NAME &&
                          Token{placedKeywordKind(lowerCase(word(token))), {}}.is({CATCH, ELIF}) &&
                          next().is({NAME, LEFT_BRACE}) && !next().firstOnLine;
    return !endsBody && token.is({NAME, NUMBER, LEFT_PAREN, MINUS, NOT, BANG, TRUE, FALSE, INPUT,
                                  STRING, LEFT_BRACKET, OLD});
  }

  // A `?` is `input` unless a `:` answers it.
  void markChoices() {
    std::vector<Token*> open;
    for (Token& token : tokens_) {
      if (token.is({SEMICOLON, ASSIGN, LEFT_BRACE, RIGHT_BRACE})) open.clear();
      if (token.kind == QUESTION) open.push_back(&token);
      if (token.kind != COLON || open.empty()) continue;
      open.back()->kind = CHOICE;
      open.pop_back();
    }
  }

  // Of a procedure, or of `for (;;)`.
  void asPunctuationOfHeading(Token& token) {
    if (at_.header() == PROC) {
      if (token.is({REQUIRES, ENSURES})) token.kind = CONTRACT;
      if (token.kind == SEMICOLON && next().is({REQUIRES, ENSURES, LEFT_BRACE, BEGIN}))
        token.kind = SPACE;
    }
    if (token.kind == LEFT_PAREN && previous_.kind == FOR) token.kind = FOR_OPEN;
    if (!at_.isAtForLevel()) return;
    if (token.kind == SEMICOLON) token.kind = FOR_SEPARATOR;
    if (token.kind == RIGHT_PAREN) token.kind = FOR_CLOSE;
    if (token.kind == COMMA && at_.mayEndAtComma()) token.kind = FOR_COMMA;
  }

  void reject(Token& token, Diagnostic diagnostic) {
    diagnostics_.report(std::move(diagnostic));
    token.kind = INVALID;
  }

  // A construct with a shape of its own: nothing after it can be trusted to mean what it seems to.
  void rejectStructure(Token& token, Diagnostic diagnostic) {
    lineIsForeign_ = true;
    token.kind = SEMICOLON;
    if (std::ranges::find(structuresSeen_, diagnostic.code) != structuresSeen_.end()) return;
    structuresSeen_.push_back(diagnostic.code);
    diagnostics_.report(std::move(diagnostic));
  }

  // Taken as a new command, the `if` of `end if` would make a condition of the next line.
  bool isSecondWordOfCloser(const Token& token) const {
    return previous_.kind == END && token.is({IF, WHILE, NEWVAR}) && !token.firstOnLine &&
           (next().firstOnLine || next().is({SEMICOLON, ELSE, END, RIGHT_BRACE, RIGHT_PAREN}));
  }

  void rejectTwoWordCloser(Token& token) {
    const Span span{previous_.span.begin, token.span.end};
    diagnostics_.report({Code::Syntax,
                         span,
                         source_.quote(span) + " is not a closing word",
                         "write " + source_.quote(previous_.span) + " alone",
                         {},
                         Fix{{previous_.span.end, span.end}, ""}});
    token.kind = SPACE;
  }

  void rejectForeign(Token& token, bool operand) {
    if (auto diagnostic = foreignSymbol(token, source_)) {
      reject(token, std::move(*diagnostic));
    } else if (token.kind == INCREMENT || isDecrement(token, operand)) {
      asStep(token, operand);
    } else if (token.kind == COMPOUND_ASSIGN && !at_.followsTarget()) {
      reject(token, foreignCompoundAssignment(token.span, source_));
    } else if (token.kind != NAME && !next().firstOnLine && isReserved(word(token)) &&
               (next().kind == ASSIGN || (next().kind == EQUAL && !operand))) {
      rejectStructure(token, {Code::ReservedWord, token.span,
                              source_.quote(token.span) + " is a reserved word, not a variable",
                              "choose another name"});
    }
  }

  // `++` and `--` are commands, before or after a variable.
  void asStep(Token& token, bool operand) {
    if (token.kind == MINUS) {
      token.kind = DECREMENT;
      token.span.end = next().span.end;
      tokens_[index_ + 1].kind = SPACE;
    }
    if (at_.followsTarget() && !token.firstOnLine) return;
    token.startsCommand = !operand && (token.firstOnLine || !followsOperand());
    if (!token.startsCommand) reject(token, foreignIncrement(token.span, source_));
  }

  // `a--b` and `a - --b` subtract. These do not: `x--` with nothing after it, and `--x` alone.
  bool isDecrement(const Token& token, bool operand) const {
    if (operand || token.kind != MINUS || next().kind != MINUS ||
        next().span.begin != token.span.end) {
      return false;
    }
    return token.firstOnLine || !followsOperand() || at_.followsTarget() ||
           tokens_.isPostfixDecrement(index_);
  }

  void asOperand(Token& token) {
    if (token.kind == BANG) token.kind = NOT;
    if (token.kind == INPUT && previous_.kind == ASSIGN &&
        (!token.firstOnLine || next().kind != NAME || next().firstOnLine)) {
      token.kind = INPUT_VALUE;
    }
    if (token.kind == INPUT && next().kind == LEFT_PAREN && next(2).kind == RIGHT_PAREN)
      token.kind = INPUT_VALUE;
    if (token.kind == NAME && isCall()) {
      token.kind =
          lowerCase(word(token)) == "length" && !procedures_.contains(word(token)) ? LENGTH : CALL;
    }
    // Meant as a variable, so it must not count as a closing word of the file.
    if (token.is({END, FI, OD, NI}) && !token.firstOnLine) {
      reject(token, syntaxError(tokens_, index_, NUMBER, source_));
    }
    // The operand is missing. Starting afresh keeps the error out of the next command.
    const bool assigns = token.kind == NAME && next().kind == ASSIGN &&
                         !previous_.is({NEWVAR, INT, ARRAY, COMMA, FOR});
    if (token.kind == LEFT_BRACE || token.kind == BEGIN ||
        (token.firstOnLine && (assigns || isCommandKeyword(token)))) {
      token.startsCommand = true;
    }
  }

  // As opposed to a condition that ends in a name, followed by a body in round brackets.
  bool isCall() const {
    if (next().kind != LEFT_PAREN || next().firstOnLine) return false;
    if (!at_.mayStartBody()) return true;
    const Token& name = tokens_[index_];
    const bool isKnown = procedures_.contains(word(name));
    if (name.touches(next()) && isKnown) return true;
    std::size_t ahead = 2;
    while (next(ahead).kind == LEFT_PAREN) ++ahead;
    const Token& inside = next(ahead);
    if (isCommandKeyword(inside) || inside.is({BANG, QUESTION, SEMICOLON}) ||
        next(ahead + 1).is({ASSIGN, EQUAL, INCREMENT, COMPOUND_ASSIGN}) ||
        tokens_.isPostfixDecrement(index_ + ahead + 1)) {
      return false;
    }
    return isKnown || name.touches(next()) ||
           (lowerCase(word(name)) == "length" && inside.kind == NAME &&
            next(ahead + 1).kind == RIGHT_PAREN);
  }

  void absorbEmptyBrackets(Token& token) {
    if (next().kind != LEFT_PAREN || next(2).kind != RIGHT_PAREN) return;
    token.span.end = next(2).span.end;
    tokens_[++index_].kind = SPACE;
    tokens_[++index_].kind = SPACE;
  }

  void asCommand(Token& token) {
    if (token.startsCommand) return;
    if (token.kind == EQUAL && at_.followsTarget()) token.kind = ASSIGN;
    if (token.kind == NOT_EQUAL && at_.followsTarget() && source_[token.span] == U"/=")
      token.kind = COMPOUND_ASSIGN;
    if (token.kind == DOUBLE_EQUAL) token.kind = EQUAL;
    if (token.kind == BANG) token.kind = PRINT;
    if (token.is({THEN, DO}) && at_.header() == (token.kind == THEN ? WHILE : IF) &&
        followsOperand() && (token.kind == THEN || !token.firstOnLine)) {
      const std::string meant = token.kind == THEN ? "do" : "then";
      diagnostics_.report({Code::Syntax,
                           token.span,
                           "expected `" + meant + "`, but found " + source_.quote(token.span),
                           "write `if … then …` and `while … do …`",
                           {},
                           Fix{token.span, meant}});
      token.kind = keywordKind(meant);
    }
    if (token.kind == QUESTION) token.kind = INPUT;
    if (token.kind == DO && !at_.isInLoopHeader() && previous_.kind != INVALID &&
        structuresSeen_.empty())
      token.kind = DO_FIRST;
    if (token.kind == WHILE && at_.endsDoBody()) token.kind = WHILE_LAST;
    if (token.kind == NEWVAR && lowerCase(word(token)) != "newvar" && !hasOwnIn()) token.kind = INT;
    if (token.kind == NAME && !startsTarget()) notATarget(token);
    token.startsCommand = isCommandKeyword(token) || token.is({NAME, LEFT_PAREN, CALL});
  }

  // `var x := 1 in c`, and not the declaration `var x := 1`.
  bool hasOwnIn() const {
    std::size_t ahead = 1;
    while (!next(ahead).is({IN, NEWVAR, SEMICOLON, LEFT_BRACE, END_OF_FILE})) ++ahead;
    return next(ahead).kind == IN;
  }

  bool startsTarget() const {
    if (next().kind == INCREMENT)
      return tokens_[index_].touches(next()) || next(2).kind != NAME || next(2).firstOnLine;
    if (next().kind == MINUS && next(2).kind == MINUS && next().touches(next(2))) {
      const bool mayTakeValue = Token{placedKeywordKind(lowerCase(word(tokens_[index_]))), {}}.is(
          {TO, DOWNTO, BY, LOOP, ELIF, RETURN, PUT, ASSUME, TRY, CATCH});
      return !mayTakeValue || tokens_.isPostfixDecrement(index_ + 1);
    }
    return next().is({ASSIGN, EQUAL, COMPOUND_ASSIGN, LEFT_BRACKET, COMMA}) ||
           source_[next().span] == U"/=";
  }

  // No variable can stand here, so a word is a procedure, a placed keyword or a mistake.
  void notATarget(Token& token) {
    const Kind placed = placedKeywordKind(lowerCase(word(token)));
    const bool isInRange = Token{placed, {}}.is({TO, DOWNTO, BY});
    const bool isKnownFor = next().kind == LEFT_PAREN || next(2).isAssignmentSign();
    const bool endsBound =
        isInRange && at_.header() == FOR && at_.mayStartBody() && followsOperand();
    if (!endsBound && next().kind == LEFT_PAREN && procedures_.contains(word(token))) {
      token.kind = CALL;
    } else if (endsBound || (placed != NAME && !isInRange && (placed != FOR || isKnownFor))) {
      token.kind = placed;
    } else {
      strayName(token);
    }
  }

  void strayName(Token& token) {
    if (auto diagnostic = foreignWord(token, source_)) {
      rejectStructure(token, std::move(*diagnostic));
      return;
    }
    if (!structuresSeen_.empty()) return;
    const std::string quoted = source_.quote(token.span);
    const bool looksAssigned = next().is({DOUBLE_EQUAL, LESS, COLON, NOT_EQUAL});
    if (keywordKind(lowerCase(word(token))) != NAME && !looksAssigned && word(token) != "old") {
      rejectStructure(token, {Code::ReservedWord, token.span,
                              quoted + " is a variable in this file, so it cannot be a keyword too",
                              "choose another name for the variable"});
    } else if (const auto keyword = intendedKeyword(word(token)); keyword && !looksAssigned) {
      diagnostics_.report(
          suggesting(keyword, {Code::MisspeltKeyword, token.span, quoted + " is not a keyword"}));
      token.kind = keywordKind(*keyword);
      if (token.kind == NAME) token.kind = placedKeywordKind(*keyword);
    } else if (next().kind == LEFT_PAREN && !next().firstOnLine) {
      token.kind = CALL;
    } else if (followsOperand() && !token.firstOnLine && previous_.kind != RIGHT_PAREN &&
               !previous_.startsCommand && !next().is({MINUS, NOT_EQUAL})) {
      const bool touches = previous_.kind == NUMBER && previous_.span.end == token.span.begin;
      reject(token, {Code::Syntax, token.span, "expected an operator or `;` before " + quoted,
                     touches ? "numerals are plain decimal digits; to multiply, write `*`" : ""});
    }
  }

  Tokens& tokens_;
  const Signatures& procedures_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::size_t index_ = 0;
  Token previous_{SEMICOLON, {}};
  std::vector<Code> structuresSeen_;
  bool lineIsForeign_ = false;
  CommandPosition at_;
};

}  // namespace

void assignRoles(Tokens& tokens, const Signatures& procedures, const Source& source,
                 Diagnostics& diagnostics) {
  RoleAssigner(tokens, procedures, source, diagnostics).run();
}

}  // namespace imp
