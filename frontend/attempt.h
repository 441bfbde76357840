// An attempt reads one source in one dialect, through every stage: the lexer, the dialect's
// patterns, the rewriting to core tokens, the parser and the tree builder. Dialect inference may
// make several attempts on a source and keep the best. Explaining a syntax error is expensive, so
// that is a separate step, `resultOf`, which runs only for the attempt that is kept.
#pragma once

#include "frontend/diagnosis/diagnosis.h"
#include "frontend/frontend.h"

namespace imp {

struct Attempt {
  const dialect::Dialect* dialect;
  dialect::Reading reading = {};
  std::optional<Program> program = {};
  // The program's warnings, or the errors that were found after the patterns had matched.
  std::vector<Diagnostic> diagnostics = {};
  std::vector<Diagnostic> ambiguities = {};  // Warnings, unless the dialect is known to be right.
  // Whether the `plain` dialect reads the source as this same program, as written.
  bool isPlain = false;
};

// Pins the dialect's language options in the program, so that the program keeps its meaning in core
// syntax. An option from the program's own `// imp:` comment takes priority.
void pinChoicesOf(const dialect::Dialect& chosen, Program& program);

Attempt attempt(const Source& source, const dialect::Dialect& dialect,
                const dialect::Purpose& purpose);

// The attempt's program, or its errors. If the patterns did not match, the failure is diagnosed. A
// caller that has already located the failure passes it as `failedMatch`.
Parsed resultOf(Source source, Attempt made, const dialect::Purpose& purpose, bool isChosen,
                std::optional<dialect::FailedMatch> failedMatch = {});

}  // namespace imp
