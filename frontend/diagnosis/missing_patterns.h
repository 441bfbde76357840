// Advice on lines of a dialect file. A line is offered only if the source has been read with it.
#pragma once

#include "frontend/dialect/reading.h"

namespace imp::dialect {

// What `common` has, up to the place where the chosen dialect is stuck, and that dialect lacks.
std::optional<Diagnostic> missingConstruct(const Source& source, const Dialect& chosen, Span failed,
                                           const Purpose& purpose);

// For a word that starts no command: a pattern that would read it, or nothing.
std::string patternFor(const Source& source, const Dialect& dialect, const std::string& word,
                       const Purpose& purpose);

}  // namespace imp::dialect
