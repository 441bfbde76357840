#include "driver/server/text.h"

#include <algorithm>

#include "frontend/text/characters.h"

namespace imp::server {

Text::Text(std::string_view bytes, Encoding encoding)
    : characters_(fromUtf8(bytes)), encoding_(encoding) {
  findLines();
}

std::string Text::bytes() const { return toUtf8(characters_); }

void Text::findLines() {
  std::int64_t offset = characters_.starts_with(U'\uFEFF') ? -1 : 0;
  lines_ = {{0, offset}};
  for (std::size_t index = 0; index < characters_.size(); ++index) {
    const char32_t character = characters_[index];
    if (character == U'\r' && characters_[index + 1] == U'\n') ++index;
    ++offset;
    if (character == U'\r' || character == U'\n') lines_.push_back({index + 1, offset});
  }
}

std::size_t Text::widthOf(char32_t character) const {
  if (encoding_ == Encoding::Utf8) return toUtf8({&character, 1}).size();
  return encoding_ == Encoding::Utf16 && character > 0xFFFF ? 2 : 1;
}

// A place past the end of a line, or of the text, is that end.
std::size_t Text::indexOf(const json::Object& position) const {
  const auto line = static_cast<std::size_t>(naturalIn(position, "line"));
  auto units = static_cast<std::size_t>(naturalIn(position, "character"));
  if (line >= lines_.size()) return characters_.size();
  std::size_t index = lines_[line].index;
  for (; index < characters_.size() && characters_[index] != U'\r' && characters_[index] != U'\n' &&
         widthOf(characters_[index]) <= units;
       ++index)
    units -= widthOf(characters_[index]);
  return index;
}

std::size_t Text::indexOf(std::uint32_t offset) const {
  const Line& line = std::ranges::upper_bound(lines_, offset, {}, &Line::offset)[-1];
  return std::min(line.index + (offset - line.offset), characters_.size());
}

std::uint32_t Text::offsetOf(const json::Object& position) const {
  const std::size_t index = indexOf(position);
  const Line& line = std::ranges::upper_bound(lines_, index, {}, &Line::index)[-1];
  return static_cast<std::uint32_t>(
      std::max<std::int64_t>(line.offset + static_cast<std::int64_t>(index - line.index), 0));
}

json::Object Text::positionOf(std::size_t index) const {
  const auto line = std::ranges::upper_bound(lines_, index, {}, &Line::index) - 1;
  std::size_t units = 0;
  for (std::size_t each = line->index; each < index; ++each) units += widthOf(characters_[each]);
  return json::Object{{"line", line - lines_.begin()}, {"character", units}};
}

json::Object Text::rangeOf(Span span) const {
  return json::Object{{"start", positionOf(indexOf(span.begin))},
                      {"end", positionOf(indexOf(span.end))}};
}

json::Object Text::wholeRange() const {
  return json::Object{{"start", positionOf(0)}, {"end", positionOf(characters_.size())}};
}

void Text::replace(const json::Object& range, std::string_view bytes) {
  const std::size_t begin = indexOf(objectIn(range, "start"));
  const std::size_t end = indexOf(objectIn(range, "end"));
  if (end < begin)
    throw ProtocolError(ProtocolError::InvalidParameters, "a range ends before it starts");
  characters_.replace(begin, end - begin, fromUtf8(bytes));
  findLines();
}

Text Text::replaced(const std::vector<Span>& spans, std::string_view bytes) const {
  const std::u32string_view all = characters_;
  std::string result;
  std::size_t done = 0;
  for (const Span span : spans) {
    result.append(toUtf8(all.substr(done, indexOf(span.begin) - done))).append(bytes);
    done = indexOf(span.end);
  }
  return {result + toUtf8(all.substr(done)), encoding_};
}

}  // namespace imp::server
