#include "driver/listing/captions.h"

#include <llvm/ADT/StringRef.h>

#include "frontend/text/characters.h"
#include "lang/printer.h"
#include "lang/suggestion.h"
#include "lang/traversal.h"

namespace imp {
namespace {

constexpr std::uint32_t longestCaption = 100;

std::string wordEndingAt(std::uint32_t end, std::uint32_t limit, const Source& source) {
  std::uint32_t begin = end;
  while (begin > limit && isNameCharacter(source.at(begin - 1))) --begin;
  return lowerCase(toUtf8(source[{begin, end}]));
}

// A declaration stands at its name, and so does the printing of an array.
std::uint32_t withKeyword(std::uint32_t begin, const Source& source) {
  static const std::set<std::string> keywords{"var", "int", "let", "array", "print", "put"};
  if (source.at(begin - 1) != U' ') return begin;
  const std::string word = wordEndingAt(begin - 1, 0, source);
  return keywords.contains(word) ? begin - 1 - static_cast<std::uint32_t>(word.size()) : begin;
}

// Up to the first `;`, brace, comment or closing word that is outside brackets and quotes.
std::string firstCommandIn(Span span, const Source& source) {
  static const std::set<std::string> closers{"else",     "elif",  "fi",    "od",
                                             "ni",       "end",   "done",  "endif",
                                             "endwhile", "until", "catch", "begin"};
  int depth = 0;
  bool isQuoted = false;
  std::uint32_t end = span.begin;
  for (; end < span.end; ++end) {
    const char32_t character = source.at(end);
    if (isQuoted && character == U'\\') ++end;
    if (character == U'"') isQuoted = !isQuoted;
    if (isQuoted) continue;
    depth += character == U'(' || character == U'['
                 ? 1
                 : (character == U')' || character == U']' ? -1 : 0);
    if (depth < 0 ||
        (depth == 0 && (character == U';' || character == U'{' || character == U'}')) ||
        (character == U'/' && (source.at(end + 1) == U'/' || source.at(end + 1) == U'*')))
      break;
    if (!isNameCharacter(character) || isNameCharacter(source.at(end + 1))) continue;
    const std::string word = wordEndingAt(end + 1, span.begin, source);
    if (!closers.contains(word) || end + 1 - word.size() == span.begin) continue;
    end = end + 1 - static_cast<std::uint32_t>(word.size());
    break;
  }
  return llvm::StringRef(toUtf8(source[{span.begin, std::min(end, span.end)}])).rtrim(" \t,").str();
}

}  // namespace

// A command's text ends with its line, or where the next command starts.
Captions::Captions(const Program& program, const Source& source) {
  std::set<Position> starts;
  forEachCommand(program, [&](const Command& command) {
    if (command.position.line == 0 || as<Sequence>(command)) return;
    starts.insert(command.position);
    if (const auto* loop = as<Repeat>(command))
      texts_[loop->condition->position] =
          visibleText("until " + toText(*loop->condition, program.names));
  });
  for (const Procedure& procedure : program.procedures) {
    starts.insert(procedure.position);
    if (!starts.contains(procedure.body->end))
      texts_[procedure.body->end] = "the end of the procedure";
  }
  const auto offsetOf = [&](Position start) { return withKeyword(source.offsetOf(start), source); };
  for (auto start = starts.begin(); start != starts.end(); ++start) {
    const std::uint32_t begin = offsetOf(*start);
    std::uint32_t end = std::min(source.lineAround(begin).end, begin + longestCaption);
    if (const auto next = std::next(start); next != starts.end() && offsetOf(*next) > begin)
      end = std::min(end, offsetOf(*next));
    texts_[*start] = visibleText(firstCommandIn({begin, end}, source));
  }
}

codegen::ListedLines Captions::addedTo(const codegen::ListedLines& lines) const {
  codegen::ListedLines all;
  auto last = texts_.end();
  for (const codegen::ListedLine& line : lines) {
    const auto next = texts_.upper_bound(line.position);
    const auto command = next == texts_.begin() ? texts_.end() : std::prev(next);
    if (line.text == "}") last = texts_.end();
    if (line.position.column > 0 && command != texts_.end() && command != last) {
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
