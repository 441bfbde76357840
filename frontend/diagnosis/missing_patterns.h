// When a source fails because its dialect lacks a construct, suggests the lines of a dialect file
// that would add the construct. A line is suggested only after the source has been matched
// successfully with it.
#pragma once

#include "frontend/dialect/reading.h"

namespace imp::dialect {

// Names a pattern that the chosen dialect lacks, and that `common` uses at or before the place
// where the chosen dialect fails.
std::optional<Diagnostic> missingConstruct(const Source& source, const Dialect& chosen, Span failed,
                                           const Purpose& purpose);

// For a word that starts no known command, returns help that suggests a pattern with which the
// source would match. Returns an empty string if no such pattern is found.
std::string patternFor(const Source& source, const Dialect& dialect, const std::string& word,
                       const Purpose& purpose);

}  // namespace imp::dialect
