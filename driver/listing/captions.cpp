#include "driver/listing/captions.h"

#include "frontend/text/characters.h"

namespace imp {
namespace {

constexpr std::uint32_t longestCaption = 100;

bool separatesCommands(char32_t character) {
  return isSpace(character) || character == U';' || character == U'{' || character == U'}';
}

}  // namespace

Captions::Captions(const Program& program, const Source& source) : source_(source) {
  for (const auto& [position, isStart] : program.bounds) bounds_[position] |= isStart;
  for (const Comment& comment : program.comments) comments_.insert(comment.position);
  for (const Procedure& procedure : program.procedures) procedureEnds_.insert(procedure.body->end);
}

// Of a piece with several lines, a command shows its first, and words between bodies their own.
Captions::Caption Captions::captionAt(Position position) const {
  const auto next = bounds_.upper_bound(position);
  if (next == bounds_.begin()) return {};
  const auto [bound, isStart] = *std::prev(next);
  Span span{source_.offsetOf(isStart ? bound : std::max(bound, {position.line, 1}))};
  span.end = std::min(source_.lineAround(span.begin).end, span.begin + longestCaption);
  if (next != bounds_.end()) span.end = std::min(span.end, source_.offsetOf(next->first));
  while (span.begin < span.end && separatesCommands(source_.at(span.begin))) ++span.begin;
  const Position start = source_.positionOf(span.begin);
  if (const auto comment = comments_.upper_bound(start); comment != comments_.end())
    span.end = std::min(span.end, source_.offsetOf(*comment));
  while (span.begin < span.end && separatesCommands(source_.at(span.end - 1))) --span.end;
  if (span.begin == span.end && procedureEnds_.contains(position))
    return {position, "the end of the procedure"};
  return {start, visibleText(toUtf8(source_[span]))};
}

codegen::ListedLines Captions::addedTo(const codegen::ListedLines& lines) const {
  codegen::ListedLines all;
  Position last;
  for (const codegen::ListedLine& line : lines) {
    if (line.text == "}") last = {};
    const auto [start, text] = line.position.column > 0 ? captionAt(line.position) : Caption{};
    if (!text.empty() && std::exchange(last, start) != start)
      all.push_back({"  ; " + std::to_string(start.line) + ": " + text, line.position});
    all.push_back(line);
  }
  return all;
}

std::string textOf(const codegen::ListedLines& lines) {
  std::string text;
  for (const codegen::ListedLine& line : lines) text += line.text + "\n";
  return text;
}

}  // namespace imp
