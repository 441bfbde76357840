// What can be said of a mistake from its lexemes alone: a construct or a sign of another language,
// named with the IMP way to write it where there is one.
#pragma once

#include "frontend/dialect/matcher.h"

namespace imp::dialect {

// The lexemes [begin, end) are to be replaced by those of `text`.
struct Edit {
  std::uint32_t begin, end;
  std::string text = {};
};

struct Finding {
  Diagnostic diagnostic;
  std::optional<Edit> edit = {};  // That lets the reading go on.
};

std::optional<Finding> foreignSign(const Grammar& grammar, const Lexemes& lexemes,
                                   std::uint32_t index);
std::optional<Finding> foreignWord(const Grammar& grammar, const Lexemes& lexemes,
                                   const FurthestFailure& failure);

// Advice for a lexeme that stands where something else is expected, or nothing.
std::string helpFor(const Grammar& grammar, const Lexemes& lexemes, const FurthestFailure& failure);

}  // namespace imp::dialect
