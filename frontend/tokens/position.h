// Where the pass that assigns roles has got to, in the command that it is reading.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

class CommandPosition {
 public:
  // Takes each token once its role is settled.
  void pass(const Token& token);

  // The first word of this command, until its `then` or `do`.
  Kind header() const { return header_; }
  bool isInLoopHeader() const;
  // After a condition or a bound, outside any brackets: a body may come next.
  bool mayStartBody() const;
  // After a variable or an element that is to be given a value.
  bool followsTarget() const { return inTarget_ && depth_ == 0; }
  // Whether a `while` here ends a `do`.
  bool endsDoBody() const;

  // Between the brackets of `for (;;)`, and not inside others.
  bool isInForBrackets() const { return forPart_ > 0; }
  bool isAtForLevel() const { return isInForBrackets() && depth_ == 0; }
  bool isInForCondition() const { return forPart_ == 2; }
  // Whether a comma there stands between two commands.
  bool mayEndAtComma() const { return header_ != Kind::INT && !inTarget_ && valuesDue_ == 0; }

 private:
  void passBracket(const Token& token);
  void passTargets(const Token& token);

  Kind header_ = Kind::SEMICOLON;
  Kind previous_ = Kind::SEMICOLON;
  bool inTarget_ = false;
  unsigned valuesDue_ = 0;     // Of a parallel assignment, after this one.
  unsigned depth_ = 0;         // Of an expression's brackets.
  unsigned forPart_ = 0;       // From 1 to 3.
  std::vector<Kind> closers_;  // Of the blocks that are open; WHILE_LAST for a `do`.
};

}  // namespace imp
