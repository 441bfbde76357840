#include "frontend/dialect/rope.h"

#include <algorithm>
#include <cstdint>

#include "frontend/text/indentation.h"

namespace imp::dialect {

// A leaf has text, and any other node has pieces. No node is empty.
struct Rope::Node {
  enum class Indent : std::uint8_t { None, Cosmetic, Significant };
  std::string text;
  std::vector<Rope> pieces;
  std::size_t size;
  char last;
  Indent indent = Indent::None;
};

Rope::Rope(std::string text) {
  if (text.empty()) return;
  const std::size_t size = text.size();
  const char last = text.back();
  node_ = std::make_shared<const Node>(Node{std::move(text), {}, size, last});
}

Rope Rope::joined(std::vector<Rope> pieces) {
  std::erase_if(pieces, [](const Rope& piece) { return piece.empty(); });
  if (pieces.size() < 2) return pieces.empty() ? Rope() : pieces.front();
  std::size_t size = 0;
  for (const Rope& piece : pieces) size = std::min(size + piece.size(), SIZE_MAX / 2);
  const char last = pieces.back().node_->last;
  Rope whole;
  whole.node_ = std::make_shared<const Node>(Node{"", std::move(pieces), size, last});
  return whole;
}

Rope Rope::indented(bool isSignificant) const {
  if (empty()) return {};
  const Node::Indent indent = isSignificant ? Node::Indent::Significant : Node::Indent::Cosmetic;
  Rope whole;
  whole.node_ = std::make_shared<const Node>(Node{"", {*this}, size(), node_->last, indent});
  return whole;
}

std::size_t Rope::size() const { return node_ ? node_->size : 0; }

bool Rope::endsWith(char byte) const { return node_ && node_->last == byte; }

std::string Rope::flattened(std::size_t limit) const {
  std::string text;
  appendTo(text, 0, limit);
  return text;
}

void Rope::appendTo(std::string& text, std::size_t level, std::size_t limit) const {
  if (empty() || text.size() > limit) return;
  if (node_->indent == Node::Indent::Significant ||
      (node_->indent == Node::Indent::Cosmetic && level < deepestIndent))
    ++level;
  for (const char byte : node_->text) {
    text += byte;
    if (byte == '\n') text.append(indentWidth * level, ' ');
  }
  for (const Rope& piece : node_->pieces) piece.appendTo(text, level, limit);
}

}  // namespace imp::dialect
