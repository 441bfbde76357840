#include "view/legend.h"

#include <algorithm>

#include "view/notation.h"

namespace imp {

Legend::Legend(const Tree& root, const std::string& stateLetter, std::size_t phraseWidth)
    : phraseWidth_(phraseWidth),
      families_{{Piece::Kind::Expression, {"e"}},
                {Piece::Kind::Command, {"c"}},
                {Piece::Kind::Assertion, {"P"}},
                {Piece::Kind::State, {stateLetter, 0}}} {
  nameAll(root);
}

void Legend::nameAll(const Tree& node) {
  const auto name = [&](const Piece& piece) {
    const auto family = families_.find(piece.kind);
    if (family == families_.end() ||
        (piece.kind != Piece::Kind::State && characterCount(piece.text) <= phraseWidth_))
      return;
    std::vector<std::string>& texts = family->second.texts;
    if (family->second.indices.try_emplace(piece.text, texts.size()).second)
      texts.push_back(piece.text);
  };
  const Line& line = node.conclusion;
  const auto start = std::ranges::find(line, Piece::Kind::State, &Piece::kind);
  const auto result = start == line.end() ? start : start + 1;
  std::for_each(line.begin(), result, name);
  for (const Tree& premise : node.premises) nameAll(premise);
  std::for_each(result, line.end(), name);
}

Line Legend::abbreviated(const Line& line) const {
  Line result;
  for (const Piece& piece : line) {
    const auto family = families_.find(piece.kind);
    const bool isNamed = family != families_.end() && family->second.indices.contains(piece.text);
    result.push_back(
        isNamed ? symbols(family->second.nameAt(family->second.indices.at(piece.text))).front()
                : piece);
  }
  return result;
}

std::size_t Legend::widthOf(const Line& line) const {
  std::size_t width = 0;
  for (const Piece& piece : abbreviated(line))
    width += std::min(characterCount(plainText({piece})), phraseWidth_);
  return width;
}

std::vector<std::pair<std::string, std::string>> Legend::entries() const {
  std::vector<std::pair<std::string, std::string>> all;
  for (const auto& [kind, family] : families_) {
    for (std::size_t index = 0; index < family.texts.size(); ++index)
      all.emplace_back(family.nameAt(index), family.texts[index]);
  }
  return all;
}

}  // namespace imp
