#include "frontend/dialect/pins.h"

#include <algorithm>
#include <sstream>

#include "frontend/text/characters.h"
#include "frontend/text/encoding.h"
#include "frontend/text/source.h"

namespace imp::dialect {

std::size_t dialectValueLength(std::string_view text) {
  const std::size_t word = std::min(text.find_first_of(" \t,*"), text.size());
  if (const std::size_t quote = text.find('"', 1);
      text.starts_with('"') && quote != std::string::npos)
    return quote + 1;
  const std::size_t ending = text.find(".toml");
  return ending != std::string::npos && ending < text.find('=') ? std::max(word, ending + 5) : word;
}

std::optional<std::string> pinnedDialect(std::string_view bytes) {
  constexpr std::size_t searched = 1 << 14;
  std::istringstream lines(toUtf8(Source("", decode(bytes.substr(0, searched)).text).text()));
  std::string closer;  // The closer of the open block comment, if any.
  for (std::string line; std::getline(lines, line);) {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string::npos) continue;
    const bool isInComment = !closer.empty();
    if (!isInComment && line.compare(first, 2, "/*") == 0) closer = "*/";
    if (!isInComment && line.compare(first, 2, "(*") == 0) closer = "*)";
    if (line.find(closer) != std::string::npos) closer.clear();
    const std::size_t words = line.find_first_not_of(" \t/*#(-{%[$:");
    if (words == first && !isInComment) break;
    const std::size_t key = line.find("dialect");
    if (words == std::string::npos || line.compare(words, 4, "imp:") != 0 ||
        key == std::string::npos)
      continue;
    const std::size_t value = std::min(line.find_first_not_of(" =", key + 7), line.size());
    const std::string name = line.substr(value, dialectValueLength(line.substr(value)));
    return name.size() > 1 && name.starts_with('"') && name.ends_with('"')
               ? name.substr(1, name.size() - 2)
               : name;
  }
  return std::nullopt;
}

bool pinsOptions(const Comment& comment) {
  if (comment.text.find("imp:") == std::string::npos) return false;
  const std::u32string inside = fromUtf8(std::string_view(comment.text).substr(2));
  const auto first = std::ranges::find_if_not(
      inside, [](char32_t character) { return isSpace(character) || character == U','; });
  return std::u32string_view(first, inside.end()).starts_with(U"imp:");
}

bool pinsOptionsOrDialect(const Comment& comment) {
  return comment.text.find("imp:") != std::string::npos &&
         (pinsOptions(comment) || pinnedDialect(comment.text));
}

}  // namespace imp::dialect
