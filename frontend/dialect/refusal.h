// Why a dialect cannot read a source, and what would mend it.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/diagnostic.h"

namespace imp::dialect {

// That `subject` can do nothing with the lexeme at `stuck`.
Diagnostic unreadable(const Source& source, Span stuck, const std::string& subject);

struct Refusal {
  Diagnostic diagnostic;
  bool mayGoOn = false;  // The source is the start of a program.
};

// `stuck` is from the reading that failed.
Refusal refusalOf(const Source& source, const Dialect& chosen, Span stuck);

}  // namespace imp::dialect
