// The representation of formulas and proof trees that is independent of any output format. A `Line`
// is a formula such as ⟨x := 1, σ⟩ ⇒ σ′, split into pieces that say which parts are our symbols and
// which are program text, so that each format can escape, typeset or shorten them properly. A
// `Tree` is a tree of inference rules whose conclusions are lines.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace imp {

struct Piece {
  // Only symbols are our own text, and may have `_{…}` and `^{…}`. A format may cut a phrase short,
  // or give it or a state a name. A label belongs over the symbols before it.
  enum class Kind : std::uint8_t { Symbols, Value, Expression, Command, Assertion, State, Label };
  Kind kind;
  std::string text;
};
using Line = std::vector<Piece>;

inline Line symbols(const std::string& text) { return {{Piece::Kind::Symbols, text}}; }
inline Line literally(const std::string& text) { return {{Piece::Kind::Value, text}}; }
Line operator+(Line left, const Line& right);

// One use of a rule. With no `rule`, it is a fact that stands as it is.
struct Tree {
  std::optional<std::string> rule;
  Line conclusion;
  std::vector<Tree> premises = {};
  bool isMinor = false;  // The conclusion is about an expression, not a command.
  bool fails = false;
};

// Removes the braces of subscripts and superscripts: `if_{ns}^{tt}` becomes `if_ns^tt`. A numeric
// subscript also loses its `_`, so `SEQ_{1}` becomes `SEQ1`.
std::string withoutMarkup(std::string_view symbols);

// A phrase is cut short after `phraseWidth` characters, unless it is in a triple.
std::string plainText(const Line& line, std::size_t phraseWidth = SIZE_MAX);

}  // namespace imp
