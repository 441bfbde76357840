// Explains why a source does not parse in a dialect, by local error repair.
//
// The matcher runs again with every pattern, and records what it expected at the furthest lexeme
// that it reached. Small edits are then tried there, such as inserting a closing keyword or
// correcting a misspelt one. The edit that lets matching go furthest determines the message.
// Matching then continues on the repaired lexemes, to find more errors.
#pragma once

#include "frontend/dialect/reading.h"

namespace imp::dialect {

// The state of the matching attempt that got furthest before it failed.
struct FailedMatch {
  const Dialect* dialect;
  Scanned scanned;
  Assumptions assumptions = {};
  FurthestFailure failure = {};
  std::uint32_t lastWhole = 0;  // The first lexeme of the last top-level command that matched.
  bool isMatched = false;

  Span span() const { return scanned.lexemes.peek(failure.index).span; }
};
FailedMatch findFailedMatch(const Source& source, const Dialect& dialect, const Purpose& purpose);

struct Diagnosis {
  std::vector<Diagnostic> errors;
  std::optional<Rewritten> repaired = {};  // Set only if every error could be repaired.
  bool isIncomplete = false;  // Whether more text could complete the source to a program.
};
// Reports up to `most` errors. `isChosen` says that the user named the dialect.
Diagnosis diagnose(const Source& source, FailedMatch failed, const Purpose& purpose, bool isChosen,
                   std::size_t most = mostErrors);

}  // namespace imp::dialect
