// `{x = 5}` is a block with an assignment in it, or an assertion of Hoare logic, or a comment. As a
// whole body it can only be a block. Anywhere else, a file that assigns with another sign means one
// of the others, and a file that assigns with `=` may.
#include "frontend/tokens/token.h"

namespace imp {
namespace {

class BracedConditions {
 public:
  BracedConditions(const Tokens& tokens, const Source& source, Diagnostics& diagnostics)
      : tokens_(tokens), source_(source), diagnostics_(diagnostics) {}

  void check() const {
    const auto sign = std::ranges::find_if(tokens_, [&](const Token& token) {
      return token.kind == Kind::ASSIGN && source_[token.span] != U"=";
    });
    for (std::size_t first = 0; first < tokens_.size(); ++first) {
      const std::size_t last = closerOfEquation(first);
      if (last == first || isWholeBody(first, last)) continue;
      const Span span{tokens_[first].span.begin, tokens_[last].span.end};
      const std::string help =
          "state a fact with `requires`, `ensures` or `assert`; to assign, leave out the braces";
      if (sign == tokens_.end()) {
        diagnostics_.report({Code::BracedAssignment, span,
                             source_.quote(span) + " is read as an assignment, not an assertion",
                             help});
      } else {
        diagnostics_.report({Code::BracedCondition, span,
                             source_.quote(span) + " is a condition in braces, not an assignment",
                             help, Note{sign->span, "this file assigns with this sign"}});
      }
    }
  }

 private:
  // If `{ x = …}` starts here, the index of its `}`. Otherwise `first`.
  std::size_t closerOfEquation(std::size_t first) const {
    const Token& sign = tokens_.peek(first + 2);
    if (source_[tokens_[first].span] != U"{" || tokens_.peek(first + 1).kind != Kind::NAME ||
        sign.kind != Kind::ASSIGN || source_[sign.span] != U"=") {
      return first;
    }
    std::size_t last = first + 3;
    while (!tokens_.peek(last).is({Kind::SEMICOLON, Kind::RIGHT_BRACE, Kind::END_OF_FILE})) ++last;
    return tokens_.peek(last).kind == Kind::RIGHT_BRACE ? last : first;
  }

  bool isWholeBody(std::size_t first, std::size_t last) const {
    if (first == 0) return false;
    const Token& before = tokens_[first - 1];
    const Token& after = tokens_.peek(last + 1);
    if (before.kind == Kind::REPEAT) return after.kind == Kind::UNTIL;
    if (before.kind == Kind::TRY) return after.kind == Kind::CATCH;
    if (before.kind == Kind::LEFT_BRACE) return before.supplied && after.kind == Kind::RIGHT_BRACE;
    if (before.kind == Kind::SEMICOLON) return false;
    if (after.kind != Kind::SEMICOLON || !after.supplied) return true;
    // A command follows with no `;`. It may be the real body, unless the layout says otherwise.
    const Token& next = tokens_.peek(last + 2);
    return next.firstOnLine &&
           source_.indentation(next.span.begin, 8) <= source_.indentation(before.span.begin, 8);
  }

  const Tokens& tokens_;
  const Source& source_;
  Diagnostics& diagnostics_;
};

}  // namespace

void checkBracedConditions(const Tokens& tokens, const Source& source, Diagnostics& diagnostics) {
  BracedConditions(tokens, source, diagnostics).check();
}

}  // namespace imp
