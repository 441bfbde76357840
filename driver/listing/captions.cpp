#include "driver/listing/captions.h"

#include <llvm/ADT/StringRef.h>

#include "frontend/text/characters.h"
#include "lang/printer.h"
#include "lang/suggestion.h"
#include "lang/traversal.h"

namespace imp {
namespace {

constexpr std::uint32_t longestCaption = 100;

std::uint32_t endOfToken(std::uint32_t offset, const Source& source) {
  if (source.at(offset) == U'"') {
    do offset += source.at(offset) == U'\\' ? 2 : 1;
    while (source.at(offset) != U'"' && source.at(offset) != U'\n');
  }
  if (!isNameCharacter(source.at(offset))) return offset + 1;
  while (isNameCharacter(source.at(offset)) || source.at(offset) == U'\'') ++offset;
  return offset;
}

// The last token of a body may be what closes it.
std::uint32_t endOfCommand(std::uint32_t lastToken, const Source& source) {
  static const std::set<std::string> closers{"}",   "else", "elif",  "fi",       "od",    "ni",
                                             "end", "done", "endif", "endwhile", "until", "catch"};
  const std::uint32_t end =
      std::min<std::size_t>(endOfToken(lastToken, source), source.text().size());
  return closers.contains(lowerCase(toUtf8(source[{lastToken, end}]))) ? lastToken : end;
}

}  // namespace

// A command's text ends where it does, or where the first command inside it starts.
Captions::Captions(const Program& program, const Source& source) {
  std::map<Position, Position> ends;
  forEachCommand(program, [&](const Command& command) {
    if (command.position.line == 0 || as<Sequence>(command)) return;
    ends[command.position] = std::max(ends[command.position], command.end);
    if (const auto* loop = as<Repeat>(command))
      texts_[loop->condition->position] =
          visibleText("until " + toText(*loop->condition, program.names));
  });
  for (const Procedure& procedure : program.procedures) {
    ends.try_emplace(procedure.position);
    if (!ends.contains(procedure.body->end))
      texts_[procedure.body->end] = "the end of the procedure";
  }
  for (auto each = ends.begin(); each != ends.end(); ++each) {
    const std::uint32_t begin = source.offsetOf(each->first);
    std::uint32_t end = std::min(source.lineAround(begin).end, begin + longestCaption);
    if (const auto next = std::next(each); next != ends.end())
      end = std::min(end, source.offsetOf(next->first));
    if (each->second > each->first)
      end = std::min(end, endOfCommand(source.offsetOf(each->second), source));
    texts_[each->first] = visibleText(llvm::StringRef(toUtf8(source[{begin, end}])).rtrim(" \t;{"));
  }
}

codegen::ListedLines Captions::addedTo(const codegen::ListedLines& lines) const {
  codegen::ListedLines all;
  auto last = texts_.end();
  for (const codegen::ListedLine& line : lines) {
    auto command = texts_.upper_bound(line.position);
    if (line.text == "}") last = texts_.end();
    if (line.position.column > 0 && command != texts_.begin() && --command != last) {
      all.push_back(
          {"  ; " + std::to_string(command->first.line) + ": " + command->second, line.position});
      last = command;
    }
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
