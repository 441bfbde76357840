// Constructs of other languages: each is named, with the IMP way to write it where there is one.
#pragma once

#include <optional>

#include "frontend/token.h"

namespace imp {

// A word such as `for` or `try`, where a command should start.
std::optional<Diagnostic> foreignWord(const Token& token, const Source& source);

// A symbol or literal that IMP lacks.
std::optional<Diagnostic> foreignSymbol(const Token& token, const Source& source);

Diagnostic foreignCall(const Token& name, const Source& source);
Diagnostic foreignIncrement(Span span, const Source& source);
Diagnostic foreignCompoundAssignment(Span span, const Source& source);
Diagnostic foreignConditional(Span span);
Diagnostic foreignDoWhile(Span span);

}  // namespace imp
