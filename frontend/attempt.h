// The one path that every source takes: lexemes, a dialect's patterns, core tokens, the tree.
#pragma once

#include "frontend/diagnosis/diagnosis.h"
#include "frontend/frontend.h"

namespace imp {

struct Attempt {
  const dialect::Dialect* dialect;
  dialect::Reading reading = {};
  std::optional<Program> program = {};
  // The errors of a source that the patterns matched; or if there is a program, its warnings.
  std::vector<Diagnostic> diagnostics = {};
  std::vector<Diagnostic> ambiguities = {};  // Warnings, unless the dialect is known to be right.
  bool isPlain = false;  // The plain spellings give this program, as it is written.
};

// Pins what the program needs to keep its meaning outside the dialect. Its own comment wins.
void pinChoicesOf(const dialect::Dialect& chosen, Program& program);

Attempt attempt(const Source& source, const dialect::Dialect& dialect,
                const dialect::Purpose& purpose);

// The attempt's program or errors. If the patterns did not match, `failedMatch` is where, or is
// found.
Parsed resultOf(Source source, Attempt made, const dialect::Purpose& purpose, bool isChosen,
                std::optional<dialect::FailedMatch> failedMatch = {});

}  // namespace imp
