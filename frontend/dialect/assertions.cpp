#include "frontend/dialect/assertions.h"

#include "frontend/tokens/token.h"

namespace imp::dialect {
namespace {

std::size_t nextBraceOrSemicolon(const Lexemes& lexemes, std::size_t index) {
  while (index + 1 < lexemes.size() && !lexemes[index].isOneOf({"{", "}", ";"})) ++index;
  return index;
}

bool isParityCall(const Lexemes& lexemes, std::size_t index) {
  return lexemes.peek(index + 1).is("(") && lexemes[index].isOneOf({"even", "odd"});
}

// Whether the source seems to define `even` or `odd`. In a file with `proc even(`, the text
// `{ even(x) }` is a block with a call, and not an assertion.
bool definesParity(const Lexemes& lexemes) {
  for (std::size_t index = 1; index < lexemes.size(); ++index) {
    const Lexeme& before = lexemes[index - 1];
    if (isParityCall(lexemes, index) && before.isWord() &&
        !before.isOneOf({"not", "and", "or", "requires", "ensures", "invariant", "assert"}))
      return true;
  }
  return false;
}

class AssertionFinder {
 public:
  explicit AssertionFinder(const Lexemes& lexemes)
      : lexemes_(lexemes),
        assignsWithEquals_(!assignmentSignIn(lexemes)),
        definesParity_(definesParity(lexemes)) {}

  std::vector<std::uint32_t> run() const {
    std::vector<std::uint32_t> ends;
    for (std::size_t index = 0; index < lexemes_.size(); ++index) {
      const std::size_t end = endOfAssertion(index);
      if (end == index) continue;
      std::size_t next = end;
      while (at(next).isOneOf({"-", "=", ">", "⇒", "⟹", "→"})) ++next;
      ends.resize(lexemes_.size());
      ends[index] = endOfAssertion(next) > next ? next : end;
      index = ends[index] - 1;
    }
    return ends;
  }

 private:
  const Lexeme& at(std::size_t index) const { return lexemes_.peek(index); }

  // Returns the index after the assertion that starts at `first`, or `first` if no assertion starts
  // there.
  std::size_t endOfAssertion(std::size_t first) const {
    if (!at(first).is("{")) return first;
    const std::size_t braces = lexemes_.spell(first, "{{") ? 2 : 1;
    const std::size_t end = nextBraceOrSemicolon(lexemes_, first + braces);
    const bool isAssertion = at(end).is("}") && at(end + braces - 1).is("}") &&
                             isCondition(first + braces, end) && !mayAssign(first, first + braces);
    return isAssertion ? end + braces : first;
  }

  bool isOperand(std::size_t index) const {
    return at(index).kind != Lexeme::Kind::Symbol &&
           !at(index).isOneOf({"and", "or", "not", "div", "mod", "forall", "exists"});
  }

  // Whether the lexemes [begin, end) look like a condition. Two adjacent operands rule that out:
  // prose has them, and so does a command that starts with a keyword, such as `print x`.
  bool isCondition(std::size_t begin, std::size_t end) const {
    bool compares = false;
    for (std::size_t index = begin; index < end; ++index) {
      const bool assigns = at(index).is("←") ||
                           (at(index).isOneOf({":", "+", "-", "*", "%"}) && at(index + 1).is("="));
      if (assigns || (index > begin && isOperand(index - 1) && isOperand(index))) return false;
      compares = compares || at(index).isOneOf({"=", "<", ">", "≤", "≥", "≠", "true", "false"}) ||
                 (!definesParity_ && isParityCall(lexemes_, index));
    }
    return compares &&
           (!isReserved(at(begin).folded()) || at(begin).isOneOf({"not", "true", "false"}));
  }

  // Whether `{ x = …` may be a block with an assignment: the file assigns with `=`, and the brace
  // stands where a body is expected.
  bool mayAssign(std::size_t brace, std::size_t begin) const {
    const bool looksAssigned =
        (at(begin + 1).is("=") && !at(begin + 2).is("=")) || at(begin + 1).is("[");
    if (!assignsWithEquals_ || !looksAssigned || brace == 0) return false;
    if (at(brace - 1).isOneOf({"then", "else", "do", ")"})) return true;
    std::size_t first = brace;
    while (first > 0 && !at(first).firstOnLine && !at(first - 1).isOneOf({"{", "}", ";"})) --first;
    return at(first).isOneOf({"if", "while"});
  }

  const Lexemes& lexemes_;
  bool assignsWithEquals_, definesParity_;
};

}  // namespace

std::vector<std::uint32_t> findAssertions(const Lexemes& lexemes) {
  return AssertionFinder(lexemes).run();
}

std::optional<Span> assignmentSignIn(const Lexemes& lexemes) {
  for (std::size_t index = 0; index < lexemes.size(); ++index) {
    if (lexemes[index].is("←")) return lexemes[index].span;
    if (lexemes.spell(index, ":="))
      return Span{lexemes[index].span.begin, lexemes[index + 1].span.end};
  }
  return std::nullopt;
}

std::optional<std::size_t> endOfBracedEquation(const Lexemes& lexemes, std::size_t first) {
  if (!lexemes[first].is("{") || !lexemes.peek(first + 1).isWord() ||
      !lexemes.peek(first + 2).is("="))
    return std::nullopt;
  const std::size_t last = nextBraceOrSemicolon(lexemes, first + 3);
  return lexemes.peek(last).is("}") ? std::optional(last) : std::nullopt;
}

}  // namespace imp::dialect
