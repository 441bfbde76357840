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

  // Indents each line after the first by one more level. Indentation stops growing at
  // `deepestIndent`, unless `isSignificant` says that the parser needs it to find the end of a
  // body.
  Rope indented(bool isSignificant) const;

  // The size in bytes, without indentation. Shared pieces can make it exponential, so it saturates.
  std::size_t size() const;
  bool empty() const { return !node_; }
  bool endsWith(char byte) const;

  // Returns the text. If the text is longer than `limit`, the result may be only a prefix, which is
  // still longer than `limit`.
  std::string flattened(std::size_t limit = std::string::npos) const;

 private:
  struct Node;
  void appendTo(std::string& text, std::size_t level, std::size_t limit) const;

  std::shared_ptr<const Node> node_;
};

}  // namespace imp::dialect
