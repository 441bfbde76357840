// Reading a source with a dialect that may leave some things open, and saying what it turned out to
// be.
#pragma once

#include "frontend/dialect/translation.h"

namespace imp::dialect {

struct Reading {
  std::optional<Translation> translation;
  Span stuck = {};  // If there is none: the furthest lexeme that any attempt reached.
};

// With `HoldConditions`, no `{ x = 1 }` that stands as a command is taken to assign.
enum class Braces : std::uint8_t { Unknown, HoldConditions };

// Tries each of the dialect's possible comments, and each answer to what `end` closes.
Reading read(const Source& source, const Dialect& dialect, Braces braces = Braces::Unknown);

// Adds to `inferred` what the translation used, beyond the rules of `parent`.
void addUsed(const Translation& translation, const Dialect& parent, Dialect& inferred);

}  // namespace imp::dialect
