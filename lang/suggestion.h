// "Did you mean": the known word that a mistyped one is closest to.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace imp {

// Letter case is free. A word may be one slip away, or two if it has six letters or more; swapping
// neighbours is one slip.
std::optional<std::string> closestWord(const std::string& word,
                                       const std::vector<std::string>& known);

// The closest as a question, or else all that are known.
std::string adviceFor(const std::string& typed, const std::vector<std::string>& known);

std::string lowerCase(std::string word);

}  // namespace imp
