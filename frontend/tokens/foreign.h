// Constructs of other languages: each is named, with the IMP way to write it where there is one.
#pragma once

#include <optional>

#include "frontend/tokens/token.h"

namespace imp {

// A word such as `goto` or `def`, where a command should start.
std::optional<Diagnostic> foreignWord(const Token& token, const Source& source);

// A symbol or literal that IMP lacks.
std::optional<Diagnostic> foreignSymbol(const Token& token, const Source& source);

Diagnostic foreignIncrement(Span span, const Source& source);
Diagnostic foreignCompoundAssignment(Span span, const Source& source);

}  // namespace imp
