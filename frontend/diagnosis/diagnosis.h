// Why a dialect cannot read a source, and what would mend it.
//
// Every pattern is tried, to find the furthest lexeme that nothing could take. Small repairs are
// then tried there, and the one that lets the reading go furthest names the cause. The reading goes
// on from the repaired lexemes, to find more errors.
#pragma once

#include "frontend/dialect/reading.h"

namespace imp::dialect {

// The attempt that got furthest.
struct FailedMatch {
  const Dialect* dialect;
  Scanned scanned;
  Assumptions assumptions = {};
  FurthestFailure failure = {};
  std::uint32_t lastWhole = 0;  // The start of the last command at top level that was read.
  bool isMatched = false;

  Span span() const { return scanned.lexemes.peek(failure.index).span; }
};
FailedMatch findFailedMatch(const Source& source, const Dialect& dialect, const Purpose& purpose);

struct Diagnosis {
  std::vector<Diagnostic> errors;
  std::optional<Rewritten> repaired = {};  // If every error could be repaired.
  bool mayGoOn = false;                    // The source is the start of a program.
};
// At most `most` errors. `isChosen` says that the user named the dialect.
Diagnosis diagnose(const Source& source, FailedMatch failed, const Purpose& purpose, bool isChosen,
                   std::size_t most = mostErrors);

}  // namespace imp::dialect
