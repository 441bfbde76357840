#include "frontend/tokens/position.h"

namespace imp {

using enum Kind;

bool CommandPosition::isInLoopHeader() const { return Token{header_, {}}.is({WHILE, FOR, LOOP}); }

bool CommandPosition::mayStartBody() const {
  return depth_ == 0 && (isInLoopHeader() || header_ == IF || header_ == ELIF);
}

bool CommandPosition::endsDoBody() const {
  return !closers_.empty() && closers_.back() == WHILE_LAST && !mayStartBody() &&
         !Token{previous_, {}}.is({DO_FIRST, DO, THEN, ELSE, IN, CATCH});
}

void CommandPosition::pass(const Token& token) {
  if (token.startsCommand || token.is({THEN, DO, ELIF, WHILE_LAST, FOR_SEPARATOR}))
    header_ = token.kind;
  if (token.startsCommand || token.kind == SEMICOLON) depth_ = 0;
  if (token.is({FOR_OPEN, FOR_SEPARATOR})) ++forPart_;
  if (token.is({FOR_CLOSE, LEFT_BRACE, SEMICOLON}) || forPart_ > 3) forPart_ = 0;
  if (token.kind == FOR_CLOSE) header_ = FOR;
  passBracket(token);
  passTargets(token);
  previous_ = token.kind;
}

void CommandPosition::passBracket(const Token& token) {
  static const std::map<Kind, Kind> closerOf{{LEFT_PAREN, RIGHT_PAREN},
                                             {LEFT_BRACE, RIGHT_BRACE},
                                             {BEGIN, END},
                                             {REPEAT, UNTIL},
                                             {TRY, CATCH},
                                             {DO_FIRST, WHILE_LAST}};
  if (token.startsCommand) {
    if (const auto closer = closerOf.find(token.kind); closer != closerOf.end())
      closers_.push_back(closer->second);
  } else if (token.is({LEFT_PAREN, LEFT_BRACKET})) {
    ++depth_;
  } else if (depth_ > 0 && token.is({RIGHT_PAREN, RIGHT_BRACKET})) {
    --depth_;
  } else if (!closers_.empty() && closers_.back() == token.kind) {
    closers_.pop_back();
  }
}

void CommandPosition::passTargets(const Token& token) {
  if (token.startsCommand) {
    inTarget_ = token.is({NAME, NEWVAR, INT, ARRAY, FOR});
    valuesDue_ = 0;
  } else if (depth_ == 0 && token.kind == COMMA) {
    if (header_ == INT || header_ == ARRAY) {
      inTarget_ = true;
    } else if (inTarget_ || valuesDue_ > 0) {
      valuesDue_ += inTarget_ ? 1 : -1;
    }
  } else if (depth_ == 0 && !token.is({NAME, RIGHT_BRACKET})) {
    inTarget_ = false;
  }
}

}  // namespace imp
