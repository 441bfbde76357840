// A decoded source file. The text is held as Unicode code points, with `\n` for every kind of line
// end. The front end refers to text by offsets (`Span`), the syntax tree uses lines and columns
// (`Position`), and `Source` converts between the two.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lang/program.h"

namespace imp {

// Far beyond any program that a person writes, and small enough to parse in a few gigabytes.
inline constexpr std::size_t sourceSizeLimit = std::size_t{16} << 20;

// The characters [begin, end) of a source.
struct Span {
  std::uint32_t begin = 0, end = 0;
};

// The declarations of earlier sources that a source may use, as an entry of the REPL does.
struct Earlier {
  Names names;
  std::vector<Procedure> procedures;
  std::set<Variable> globals;
};

class Source {
 public:
  Source(std::string name, std::u32string text);

  // The declarations of earlier sources, or null for a whole program. They must outlive this
  // source.
  const Earlier* earlier() const { return earlier_; }
  void follow(const Earlier* earlier) { earlier_ = earlier; }
  bool hasCrLf() const { return hasCrLf_; }  // Whether its first line ended in CR LF.

  const std::string& name() const { return name_; }
  const std::u32string& text() const { return text_; }
  std::u32string_view operator[](Span span) const;
  char32_t at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : U'\n'; }

  Position positionOf(std::uint32_t offset) const;
  std::uint32_t offsetOf(Position position) const;
  Span lineAround(std::uint32_t offset) const;  // Without its line end.
  std::uint32_t indentation(std::uint32_t offset, std::uint32_t tabWidth) const;

  // Returns the span's text in backticks for a message, escaped, and truncated if it is long.
  std::string quote(Span span) const;

 private:
  std::string name_;
  std::u32string text_;
  std::vector<std::uint32_t> lineStarts_;
  const Earlier* earlier_ = nullptr;
  bool hasCrLf_ = false;
};

}  // namespace imp
