// After an operator, or a word such as `print`, an operand must come. Anywhere else a name or a
// bracket can only start a command. That one fact tells `x = 1` from `x = 1 and …`, `!x` as print
// from `!` as not, and a block from a bracketed expression, and it shows up misspelt keywords.
#include "frontend/characters.h"
#include "frontend/foreign.h"
#include "frontend/syntax_error.h"
#include "frontend/token.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

using enum Kind;

bool isCommandKeyword(const Token& token) {
  return token.is({SKIP_, IF, WHILE, NEWVAR, INPUT, PRINT, REPEAT, ASSERT, INT, REQUIRES, ENSURES,
                   BEGIN, LEFT_BRACE});
}

bool wantsOperand(const Token& token) {
  if (token.kind == LEFT_PAREN) return !token.startsCommand;
  return token.is({ASSIGN,   EQUAL,   NOT_EQUAL, LESS,      LESS_EQUAL, GREATER, GREATER_EQUAL,
                   NOT,      AND,     OR,        IMPLIES,   FORALL,     EXISTS,  PLUS,
                   MINUS,    TIMES,   DIVIDE,    REMAINDER, COMMA,      DOT,     IF,
                   WHILE,    NEWVAR,  INPUT,     PRINT,     UNTIL,      ASSERT,  INT,
                   REQUIRES, ENSURES, INVARIANT, DECREASES, OLD});
}

std::optional<std::string> intendedKeyword(const std::string& word) {
  static const std::map<std::string, std::string> habits = {
      {"printf", "print"}, {"println", "print"}, {"writeln", "print"}, {"puts", "print"},
      {"echo", "print"},   {"scanf", "input"},   {"readln", "input"},  {"pass", "skip"},
      {"loop", "do"},      {"test", "if"},       {"wend", "done"}};
  if (const auto habit = habits.find(lowerCase(word)); habit != habits.end()) return habit->second;
  if (word.size() < 3) return std::nullopt;
  return closestWord(
      word, {"while", "then",     "else",     "print",   "input",     "newvar",   "skip", "repeat",
             "until", "assert",   "and",      "if",      "do",        "begin",    "end",  "done",
             "endif", "endwhile", "requires", "ensures", "invariant", "decreases"});
}

class RoleAssigner {
 public:
  RoleAssigner(Tokens& tokens, const Source& source, Diagnostics& diagnostics)
      : tokens_(tokens), source_(source), diagnostics_(diagnostics) {}

  void run() {
    for (index_ = 0; index_ < tokens_.size(); ++index_) {
      Token& token = tokens_[index_];
      if (token.firstOnLine) lineIsForeign_ = false;
      if (lineIsForeign_) continue;
      const bool operand =
          wantsOperand(previous_) || (previous_.kind == INVALID && !token.firstOnLine);
      if (isSecondWordOfCloser(token)) {
        rejectTwoWordCloser(token);
        continue;
      }
      rejectForeign(token, operand);
      if (operand) {
        asOperand(token);
      } else {
        asCommand(token);
      }
      if (token.startsCommand || token.is({THEN, DO})) header_ = token.kind;
      previous_ = token;
      if (token.kind == INPUT_VALUE) absorbEmptyBrackets(token);
    }
    if (!structuresSeen_.empty()) throw GiveUp{};
    std::erase_if(tokens_, [](const Token& token) { return token.kind == SPACE; });
  }

 private:
  const Token& next(std::size_t ahead = 1) const { return tokens_.peek(index_ + ahead); }
  std::string word(const Token& token) const { return canonicalName(source_[token.span]); }
  bool followsOperand() const {
    return previous_.is({NAME, NUMBER, RIGHT_PAREN, TRUE, FALSE, INPUT_VALUE});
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
    diagnostics_.report({Code::Syntax, span, source_.quote(span) + " is not a closing word",
                         "write " + source_.quote(previous_.span) + " alone"});
    token.kind = SPACE;
  }

  void rejectForeign(Token& token, bool operand) {
    if (auto diagnostic = foreignSymbol(token, source_)) {
      reject(token, std::move(*diagnostic));
    } else if (isDecrement(token, operand)) {
      reject(token, foreignIncrement({token.span.begin, next().span.end}, source_));
    } else if (token.kind != NAME && !next().firstOnLine && isReserved(word(token)) &&
               (next().kind == ASSIGN || (next().kind == EQUAL && !operand))) {
      rejectStructure(token, {Code::ReservedWord, token.span,
                              source_.quote(token.span) + " is a reserved word, not a variable",
                              "choose another name"});
    } else if (token.kind == DO && header_ != WHILE && (token.firstOnLine || !followsOperand()) &&
               previous_.kind != INVALID && !operand && structuresSeen_.empty()) {
      rejectStructure(token, foreignDoWhile(token.span));
    }
  }

  // `a--b` and `a - --b` subtract. These do not: `x--` with nothing after it, and `--x` alone.
  bool isDecrement(const Token& token, bool operand) const {
    if (operand || token.kind != MINUS || next().kind != MINUS ||
        next().span.begin != token.span.end) {
      return false;
    }
    return token.firstOnLine || !followsOperand() || previous_.startsCommand ||
           next(2).firstOnLine || !next(2).is({NAME, NUMBER, LEFT_PAREN, MINUS, OLD});
  }

  void asOperand(Token& token) {
    if (token.kind == BANG) token.kind = NOT;
    if (token.kind == INPUT && previous_.kind == ASSIGN &&
        (!token.firstOnLine || next().kind != NAME || next().firstOnLine)) {
      token.kind = INPUT_VALUE;
    }
    if (token.kind == NAME && isCall()) rejectStructure(token, foreignCall(token, source_));
    // Meant as a variable, so it must not count as a closing word of the file.
    if (token.is({END, FI, OD, NI}) && !token.firstOnLine) {
      reject(token, syntaxError(tokens_, index_, NUMBER, source_));
    }
    // The operand is missing. Starting afresh keeps the error out of the next command.
    const bool assigns = token.kind == NAME && next().kind == ASSIGN && previous_.kind != NEWVAR;
    if (token.kind == LEFT_BRACE || token.kind == BEGIN ||
        (token.firstOnLine && (assigns || isCommandKeyword(token)))) {
      token.startsCommand = true;
    }
  }

  // As opposed to a condition that ends in a name, followed by a body in round brackets.
  bool isCall() const {
    if (next().kind != LEFT_PAREN || next().firstOnLine) return false;
    std::size_t ahead = 2;
    while (next(ahead).kind == LEFT_PAREN) ++ahead;
    const Token& inside = next(ahead);
    const bool isEmptyBody = inside.kind == RIGHT_PAREN && tokens_[index_].inCondition &&
                             next().span.begin != tokens_[index_].span.end;
    return !isCommandKeyword(inside) && !inside.is({BANG, QUESTION, SEMICOLON}) &&
           !next(ahead + 1).isAssignmentSign() && !isEmptyBody;
  }

  void absorbEmptyBrackets(Token& token) {
    if (next().kind != LEFT_PAREN || next(2).kind != RIGHT_PAREN) return;
    token.span.end = next(2).span.end;
    tokens_[++index_].kind = SPACE;
    tokens_[++index_].kind = SPACE;
  }

  void asCommand(Token& token) {
    const bool afterTarget = previous_.kind == NAME &&
                             (previous_.startsCommand || tokens_.peek(index_ - 2).kind == NEWVAR);
    if (token.kind == EQUAL && afterTarget) token.kind = ASSIGN;
    if (token.kind == NOT_EQUAL && afterTarget && source_[token.span] == U"/=") {
      reject(token, foreignCompoundAssignment(token.span, source_));
    }
    if (token.kind == DOUBLE_EQUAL) token.kind = EQUAL;
    if (token.kind == BANG) token.kind = PRINT;
    if (token.is({THEN, DO}) && header_ == (token.kind == THEN ? WHILE : IF) && followsOperand()) {
      const std::string meant = token.kind == THEN ? "do" : "then";
      diagnostics_.report({Code::Syntax, token.span,
                           "expected `" + meant + "`, but found " + source_.quote(token.span),
                           "write `if … then …` and `while … do …`"});
      token.kind = keywordKind(meant);
    }
    if (token.kind == QUESTION) {
      token.kind = INPUT;
      if (followsOperand() && colonFollows()) reject(token, foreignConditional(token.span));
    }
    if (token.kind == NAME && !next().isAssignmentSign()) strayName(token);
    token.startsCommand = isCommandKeyword(token) || token.is({NAME, LEFT_PAREN});
  }

  bool colonFollows() const {
    for (std::size_t ahead = 1; !next(ahead).is({SEMICOLON, QUESTION, END_OF_FILE}); ++ahead) {
      if (next(ahead).kind == COLON) return true;
    }
    return false;
  }

  void strayName(Token& token) {
    if (next().is({LEFT_BRACKET, INCREMENT, COMPOUND_ASSIGN})) return;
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
      diagnostics_.report({Code::MisspeltKeyword, token.span, quoted + " is not a keyword",
                           "did you mean `" + *keyword + "`?"});
      token.kind = keywordKind(*keyword);
    } else if (next().kind == LEFT_PAREN && !next().firstOnLine) {
      rejectStructure(token, foreignCall(token, source_));
    } else if (followsOperand() && !token.firstOnLine && previous_.kind != RIGHT_PAREN &&
               !previous_.startsCommand && !next().is({MINUS, NOT_EQUAL})) {
      const bool touches = previous_.kind == NUMBER && previous_.span.end == token.span.begin;
      reject(token, {Code::Syntax, token.span, "expected an operator or `;` before " + quoted,
                     touches ? "numerals are plain decimal digits; to multiply, write `*`" : ""});
    }
  }

  Tokens& tokens_;
  const Source& source_;
  Diagnostics& diagnostics_;
  std::size_t index_ = 0;
  Token previous_{SEMICOLON, {}};
  std::vector<Code> structuresSeen_;
  bool lineIsForeign_ = false;
  Kind header_ = SEMICOLON;  // The first word of this command, until its `then` or `do`.
};

}  // namespace

void assignRoles(Tokens& tokens, const Source& source, Diagnostics& diagnostics) {
  RoleAssigner(tokens, source, diagnostics).run();
}

}  // namespace imp
