// A rope: immutable text that is joined and indented without being copied. The dialect writer wraps
// the text of each phrase in that of its parent, which with plain strings would take time quadratic
// in the depth of nesting.
#pragma once

#include <memory>
#include <string>
#include <vector>

namespace imp::dialect {

class Rope {
 public:
  Rope() = default;
  Rope(std::string text);
  Rope(const char* text) : Rope(std::string(text)) {}

  static Rope joined(std::vector<Rope> pieces);

  // Each line after the first is moved one level to the right. Indentation stops growing at
  // `deepestIndent`, unless it `isSignificant`: a reader needs it to find the end of a body.
  Rope indented(bool isSignificant) const;

  // In bytes, without indentation. Pieces can be shared, so the size saturates.
  std::size_t size() const;
  bool empty() const { return !node_; }
  bool endsWith(char byte) const;

  // The text. If it is longer than `limit`, only a start of it that is also longer than `limit`.
  std::string flattened(std::size_t limit = std::string::npos) const;

 private:
  struct Node;
  void appendTo(std::string& text, std::size_t level, std::size_t limit) const;

  std::shared_ptr<const Node> node_;
};

}  // namespace imp::dialect
