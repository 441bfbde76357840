// The white space that separates the words of a program's input. Besides ASCII white space, it
// includes the Unicode spaces that appear in text pasted from a document. The functions are inline
// because the runtime of a compiled program uses them, and does not link this library.
#pragma once

#include <algorithm>
#include <string_view>

namespace imp {

inline bool separatesWords(char byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1A;
}

// Replaces no-break spaces and similar characters by plain spaces, and removes zero-width
// characters, in place. Returns whether the text changed.
inline bool makeSpacesPlain(char* start, std::size_t length) {
  using namespace std::string_view_literals;
  std::string_view rest(start, length);
  if (std::ranges::none_of(rest, [](char byte) { return byte < 0; })) return false;
  const auto take = [&](std::initializer_list<std::string_view> sequences) {
    return std::ranges::any_of(sequences, [&](std::string_view sequence) {
      if (!rest.starts_with(sequence)) return false;
      rest.remove_prefix(sequence.size());
      return true;
    });
  };
  char* out = start;
  bool changed = false;
  while (!rest.empty()) {
    const bool startsCharacter = out == start || out[-1] >= 0;
    if (take({"\u00A0"sv, "\u0085"sv, "\u2028"sv, "\u2029"sv, "\u3000"sv}) ||
        (startsCharacter && take({"\xA0"sv}))) {
      *out++ = ' ';
      changed = true;
    } else if (take({"\uFEFF"sv, "\u200B"sv, "\u2060"sv})) {
      changed = true;
    } else {
      *out++ = rest.front();
      rest.remove_prefix(1);
    }
  }
  std::fill(out, start + length, ' ');
  return changed;
}

}  // namespace imp
