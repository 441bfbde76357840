// Spelling suggestions for error messages ("did you mean `floor`?"). The suggestion is the known
// word with the smallest edit distance from the word that was typed.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace imp {

// Finds the closest known word within one edit, or within two if `word` has six letters or more.
// Case is ignored, and transposing two adjacent letters counts as one edit.
std::optional<std::string> closestWord(const std::string& word,
                                       const std::vector<std::string>& known);

// Returns "did you mean `…`?" if a known word is close, and otherwise a list of all the known
// words.
std::string adviceFor(const std::string& typed, const std::vector<std::string>& known);

std::string lowerCase(std::string word);

}  // namespace imp
