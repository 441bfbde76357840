// Recognises mistakes that come from other languages or from typeset notes, such as `switch`, `1.5`
// or `=<`. They are recognised from the lexemes near the error alone, before any repair is searched
// for. The message says how to write the same thing in IMP, if there is a way.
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
  std::optional<Edit> edit = {};  // A repair that lets matching continue.
};

std::optional<Finding> foreignSign(const Grammar& grammar, const Lexemes& lexemes,
                                   std::uint32_t index);
std::optional<Finding> foreignWord(const Grammar& grammar, const Lexemes& lexemes,
                                   const FurthestFailure& failure);

// Returns advice for the unexpected lexeme at the failure, or an empty string.
std::string helpFor(const Grammar& grammar, const Lexemes& lexemes, const FurthestFailure& failure);

}  // namespace imp::dialect
