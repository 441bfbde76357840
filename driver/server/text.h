// A document's text as the editor has it, and the conversion between the protocol's positions and
// the front end's offsets.
//
// The two count differently. In `𝑥 := 1`, the `:=` is at offset 2 of a `Source`, which counts
// Unicode characters, but at column 3 for an editor that counts UTF-16 units. A `Source` also drops
// a byte-order mark and counts CR LF as one character, and the protocol ends lines only at CR and
// LF.
#pragma once

#include "driver/server/transport.h"
#include "frontend/text/source.h"

namespace imp::server {

enum class Encoding : std::uint8_t { Utf8, Utf16, Utf32 };

class Text {
 public:
  Text(std::string_view bytes, Encoding encoding);

  std::string bytes() const;
  void replace(const json::Object& range, std::string_view bytes);
  Text replaced(const std::vector<Span>& spans, std::string_view bytes) const;  // In order.

  // Between the protocol's places and the offsets of the `Source` that these bytes give.
  std::uint32_t offsetOf(const json::Object& position) const;
  json::Object rangeOf(Span span) const;
  json::Object wholeRange() const;

 private:
  struct Line {
    std::size_t index;    // Into `characters_`.
    std::int64_t offset;  // It is -1 in front of a byte-order mark.
  };

  void findLines();
  std::size_t widthOf(char32_t character) const;
  std::size_t indexOf(const json::Object& position) const;
  std::size_t indexOf(std::uint32_t offset) const;
  json::Object positionOf(std::size_t index) const;

  std::u32string characters_;
  Encoding encoding_;
  std::vector<Line> lines_;
};

}  // namespace imp::server
