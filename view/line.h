// A line of mathematics with programs in it, and trees of such lines, before any format has them.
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
  bool isMinor = false;  // It is about an expression.
  bool fails = false;
};

// A script comes after `_` or `^`, or if it is a number, directly.
std::string withoutMarkup(std::string_view symbols);

// A phrase is cut short after `phraseWidth` characters, unless it is in a triple.
std::string plainText(const Line& line, std::size_t phraseWidth = SIZE_MAX);

}  // namespace imp
