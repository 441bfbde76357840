#include "view/line.h"

#include <algorithm>
#include <cctype>

#include "view/notation.h"

namespace imp {

Line operator+(Line left, const Line& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

std::string withoutMarkup(std::string_view symbols) {
  std::string text;
  while (!symbols.empty()) {
    if (!symbols.starts_with("_{") && !symbols.starts_with("^{")) {
      text += symbols.front();
      symbols.remove_prefix(1);
      continue;
    }
    const std::string_view script = symbols.substr(2, symbols.find('}') - 2);
    if (symbols.front() == '^' || std::isalpha(static_cast<unsigned char>(script.front())))
      text += symbols.front();
    text += script;
    symbols.remove_prefix(script.size() + 3);
  }
  return text;
}

std::string plainText(const Line& line, std::size_t phraseWidth) {
  std::string text;
  std::string labels;
  if (std::ranges::count(line, Piece::Kind::Assertion, &Piece::kind) > 0) phraseWidth = SIZE_MAX;
  for (const auto& [kind, piece] : line) {
    using enum Piece::Kind;
    if (kind == Label) labels += "  " + piece;
    if (kind == Symbols) text += withoutMarkup(piece);
    if (kind == Expression || kind == Command) text += shortened(piece, phraseWidth);
    if (kind == Value || kind == State || kind == Assertion) text += piece;
  }
  return text + labels;
}

}  // namespace imp
