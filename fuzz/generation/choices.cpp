#include "fuzz/generation/choices.h"

#include <vector>

namespace imp {

// Removes the leading `$[…$]` or `${…$}` from the text, and returns its `|`-separated parts.
static std::vector<std::string_view> takeParts(std::string_view& text) {
  std::vector<std::string_view> parts;
  int depth = 0;
  for (std::size_t at = 0, start = 2;; ++at) {
    const std::string_view sign = text.substr(at, 2);
    if (sign == "$[" || sign == "${") ++depth;
    if (sign == "$]" || sign == "$}") --depth;
    if (depth == 0 || (depth == 1 && text[at] == '|')) {
      parts.push_back(text.substr(start, at - start));
      start = at + 1;
    }
    if (depth == 0) {
      text.remove_prefix(at + 2);
      return parts;
    }
  }
}

std::string withChoicesMade(std::string_view text, Random& random, unsigned copies) {
  std::string result;
  while (!text.empty()) {
    if (text.starts_with("$[")) {
      result += withChoicesMade(random.among(takeParts(text)), random, copies);
    } else if (text.starts_with("${")) {
      const std::string_view command = takeParts(text).front();
      for (unsigned copy = 0; copy < copies; ++copy)
        result += (copy == 0 ? "{" : "; ") + withChoicesMade(command, random, copies);
      result += "}";
    } else {
      result += text.front();
      text.remove_prefix(1);
    }
  }
  return result;
}

}  // namespace imp
