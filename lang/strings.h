// String functions that the C++20 standard library lacks: joining, splitting, trimming, and quoting
// for a shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace imp {

std::string join(const std::vector<std::string>& parts, std::string_view separator);

// The parts between the separators. "a,,b" has three, and the empty text has one.
std::vector<std::string_view> split(std::string_view text, char separator);

// Without the ASCII white space at its two ends.
std::string_view trimmed(std::string_view text);

// The text as one word of a POSIX shell, in quotes if it needs them.
std::string shellQuoted(const std::string& word);

}  // namespace imp
