#include "frontend/pinned_options.h"

#include <algorithm>

#include "frontend/dialect/pins.h"
#include "frontend/text/characters.h"
#include "lang/domain.h"
#include "lang/printer.h"
#include "lang/suggestion.h"

namespace imp {
namespace {

// Splits a comment into words, with unprintable characters escaped. `key = value` becomes the
// single word `key=value`.
std::vector<std::string> wordsOf(const Comment& comment) {
  std::string inside = comment.text.substr(2);
  if (comment.text.starts_with("/*")) inside.resize(inside.size() - 2);
  // Remove `dialect=…`, which was handled before the file was parsed.
  if (const std::size_t key = inside.find("dialect"); key != std::string::npos) {
    const std::size_t value = std::min(inside.find_first_not_of(" =", key + 7), inside.size());
    if (inside.find('=', key) < value)
      inside.erase(key, value - key + dialect::dialectValueLength(inside.substr(value)));
  }
  std::vector<std::string> words;
  bool inWord = false;
  for (const char32_t character : fromUtf8(inside)) {
    if (isSpace(character) || character == U',') {
      inWord = inWord && words.back().ends_with('=');
      continue;
    }
    if (!inWord && (character != U'=' || words.empty())) words.emplace_back();
    words.back() += visible(character == U'–' ? U'-' : character);
    inWord = character != U':';
  }
  return words;
}

void choose(const std::string& word, Span span, Choices& choices, Diagnostics& diagnostics) {
  const std::size_t sign = std::min(word.find('='), word.size());
  const std::string key = word.substr(0, sign);
  const std::string value = word.substr(std::min(sign + 1, word.size()));
  if (key == "dialect") return;
  std::vector<std::string> keys{"dialect"};
  std::vector<SemanticOption> options(semanticOptions().begin(), semanticOptions().end());
  options.push_back(statesOption());
  for (const SemanticOption& option : options) {
    keys.push_back(option.key);
    if (option.key != key) continue;
    if (std::ranges::find(option.values, value) != option.values.end()) {
      choices[key] = value;
    } else {
      diagnostics.report({Code::UnknownOption, span,
                          "unknown value `" + value + "` for `" + key + "`",
                          adviceFor(value, option.values)});
    }
    return;
  }
  diagnostics.report(
      {Code::UnknownOption, span, "unknown option `" + key + "`", adviceFor(key, keys)});
}

}  // namespace

Choices pinnedOptions(const Program& program, const Source& source, Diagnostics& diagnostics) {
  Choices choices;
  for (const Comment& comment : program.comments) {
    if (!dialect::pinsOptions(comment)) continue;
    const std::vector<std::string> words = wordsOf(comment);
    const std::uint32_t begin = source.offsetOf(comment.position);
    const Span span{begin, source.lineAround(begin).end};
    if (!isOmitted(*program.body) && comment.position > program.body->position) {
      diagnostics.report({Code::LateOptions, span, "options have no effect after the first command",
                          "move this comment to the top of the file"});
      continue;
    }
    for (const std::string& word : std::span(words).subspan(1))
      choose(word, span, choices, diagnostics);
  }
  return choices;
}

}  // namespace imp
