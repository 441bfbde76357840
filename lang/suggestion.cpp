#include "lang/suggestion.h"

#include <algorithm>
#include <string_view>

namespace imp {
namespace {

bool withinEdits(std::string_view a, std::string_view b, int edits) {
  const std::size_t common = std::ranges::mismatch(a, b).in1 - a.begin();
  a.remove_prefix(common);
  b.remove_prefix(common);
  if (a.empty() || b.empty()) return a.size() + b.size() <= static_cast<std::size_t>(edits);
  if (edits == 0) return false;
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return withinEdits(a.substr(1), b, edits - 1) || withinEdits(a, b.substr(1), edits - 1) ||
         withinEdits(a.substr(1), b.substr(1), edits - 1) ||
         (swapped && withinEdits(a.substr(2), b.substr(2), edits - 1));
}

}  // namespace

std::optional<std::string> closestWord(const std::string& word,
                                       const std::vector<std::string>& known) {
  const std::string typed = lowerCase(word);
  // A one-letter word is one edit from every other, so it must match exactly.
  int most = typed.size() > 1 ? 1 : 0;
  if (typed.size() >= 6) most = 2;
  for (int edits = 0; edits <= most; ++edits) {
    for (const std::string& candidate : known) {
      if (withinEdits(typed, lowerCase(candidate), edits)) return candidate;
    }
  }
  return std::nullopt;
}

std::string adviceFor(const std::string& typed, const std::vector<std::string>& known) {
  if (const auto closest = closestWord(typed, known)) return "did you mean `" + *closest + "`?";
  std::string text = "choose from";
  for (const std::string& word : known) text += (&word == known.data() ? " `" : ", `") + word + "`";
  return text;
}

std::string lowerCase(std::string word) {
  for (char& letter : word) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return word;
}

}  // namespace imp
