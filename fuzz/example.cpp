#include "fuzz/example.h"

#include <iterator>
#include <sstream>

#include "frontend/formatter.h"
#include "frontend/frontend.h"
#include "lang/printer.h"
#include "lang/traversal.h"

namespace imp {

std::string inputText(const Words& input) {
  std::string text;
  for (const std::string& word : input) text += word + "\n";
  return text;
}

Words wordsIn(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string pinningComment(const Choices& choices) {
  std::string text;
  for (const auto& [key, value] : choices) text += " " + key + "=" + value;
  return text.empty() ? "" : "// imp:" + text + "\n";
}

std::string inputComment(const Words& input) {
  std::string text;
  for (const std::string& word : input) text += " " + word;
  return text.empty() ? "" : "// input:" + text + "\n";
}

Program parseOwn(const std::string& source) {
  Parsed parsed = parse("program.imp", source);
  if (parsed.program) return std::move(*parsed.program);
  throw std::logic_error(render(parsed.diagnostics.front(), parsed.source, false));
}

std::string sourceWith(const Program& program, const CommandPtr& body) {
  Program changed = program;
  changed.body = body;
  changed.comments.clear();
  changed.pinned.clear();
  return format(changed);
}

std::size_t commandCount(const Command& command) {
  std::size_t count = 0;
  forEachCommand(command, [&](const Command& part) {
    if (!as<Sequence>(part) && !isOmitted(part)) ++count;
  });
  return count;
}

}  // namespace imp
