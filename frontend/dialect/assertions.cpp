#include "frontend/dialect/assertions.h"

#include <set>

#include "frontend/tokens/token.h"

namespace imp::dialect {
namespace {

class AssertionFinder {
 public:
  AssertionFinder(const std::vector<Lexeme>& lexemes, const Source& source)
      : lexemes_(lexemes),
        assignsWithEquals_(source.text().find(U":=") == std::u32string::npos &&
                           source.text().find(U'←') == std::u32string::npos) {}

  std::vector<Lexeme> run() const {
    std::vector<Lexeme> result;
    for (std::size_t index = 0; index < lexemes_.size();) {
      const std::size_t end = endOfAssertion(index);
      Lexeme& lexeme = result.emplace_back(lexemes_[index]);
      if (end == index) {
        ++index;
        continue;
      }
      lexeme.kind = Lexeme::Kind::Assertion;
      lexeme.span.end = lexemes_[end - 1].span.end;
      lexeme.folded = "{}";
      const std::size_t next = pastArrow(end);
      index = endOfAssertion(next) > next ? next : end;
    }
    return result;
  }

 private:
  const std::string& word(std::size_t index) const {
    return lexemes_[std::min(index, lexemes_.size() - 1)].folded;
  }

  std::size_t pastArrow(std::size_t index) const {
    static const std::set<std::string> parts{"-", "=", ">", "⇒", "⟹", "→"};
    while (parts.contains(word(index))) ++index;
    return index;
  }

  // `first` if none starts there.
  std::size_t endOfAssertion(std::size_t first) const {
    if (word(first) != "{") return first;
    const bool isDoubled =
        word(first + 1) == "{" && lexemes_[first].span.end == lexemes_[first + 1].span.begin;
    const std::size_t begin = first + (isDoubled ? 2 : 1);
    std::size_t end = begin;
    while (end + 1 < lexemes_.size() && word(end).find_first_of("{};") != 0) ++end;
    if (word(end) != "}" || (isDoubled && word(end + 1) != "}") || !isCondition(begin, end))
      return first;
    return mayAssign(first, begin) ? first : end + (isDoubled ? 2 : 1);
  }

  bool isOperand(std::size_t index) const {
    using enum Kind;
    if (lexemes_[index].kind == Lexeme::Kind::Symbol) return false;
    return !Token{keywordKind(word(index)), {}}.is(
        {AND, OR, NOT, DIVIDE, REMAINDER, FORALL, EXISTS});
  }

  // Prose has two words side by side, and so has every command that starts with a keyword.
  bool isCondition(std::size_t begin, std::size_t end) const {
    static const std::set<std::string> relations{"=", "<", ">", "≤", "≥", "≠", "true", "false"};
    static const std::set<std::string> updates{":", "+", "-", "*", "%"};
    const bool startsCommand = isReserved(word(begin)) && keywordKind(word(begin)) != Kind::NOT &&
                               !relations.contains(word(begin));
    bool compares = false;
    for (std::size_t index = begin; index < end; ++index) {
      const bool assigns =
          word(index) == "←" || (updates.contains(word(index)) && word(index + 1) == "=");
      if (assigns || (index > begin && isOperand(index - 1) && isOperand(index))) return false;
      compares = compares || relations.contains(word(index));
    }
    return compares && !startsCommand;
  }

  // Whether this is `{ x = …` where a body is due, in a file that assigns so.
  bool mayAssign(std::size_t brace, std::size_t begin) const {
    static const std::set<std::string> beforeBodies{"then", "else", "do", ")"};
    const bool looksAssigned =
        (word(begin + 1) == "=" && word(begin + 2) != "=") || word(begin + 1) == "[";
    if (!assignsWithEquals_ || !looksAssigned || brace == 0) return false;
    const std::string& before = word(brace - 1);
    return beforeBodies.contains(before) || (!lexemes_[brace].firstOnLine && isInHeading(brace));
  }

  bool isInHeading(std::size_t index) const {
    while (index > 0 && !lexemes_[index].firstOnLine && word(index - 1).find_first_of("{};") != 0)
      --index;
    return word(index) == "if" || word(index) == "while";
  }

  const std::vector<Lexeme>& lexemes_;
  bool assignsWithEquals_;
};

}  // namespace

std::optional<std::vector<Lexeme>> withAssertions(const std::vector<Lexeme>& lexemes,
                                                  const Source& source) {
  std::vector<Lexeme> result = AssertionFinder(lexemes, source).run();
  return result.size() < lexemes.size() ? std::optional(std::move(result)) : std::nullopt;
}

Span predicateIn(Span assertion, const Source& source) {
  const std::uint32_t braces = source.at(assertion.begin + 1) == U'{' ? 2 : 1;
  return {assertion.begin + braces, assertion.end - braces};
}

std::uint32_t foreignArrowAt(std::uint32_t offset, const Source& source) {
  if (source.at(offset) == U'→' || source.at(offset) == U'⟹') return 1;
  const bool isShaft =
      source.at(offset) == U'-' || (source.at(offset) == U'=' && source.at(offset - 1) != U'=');
  return isShaft && source.at(offset + 1) == U'>' ? 2 : 0;
}

}  // namespace imp::dialect
