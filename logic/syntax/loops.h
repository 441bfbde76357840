// A common view of `while` and `repeat`, so that the prover handles both with the same code. They
// differ only in whether the condition is tested before the body or after it, and in its sense.
#pragma once

#include <optional>
#include <span>

#include "lang/syntax.h"

namespace imp::logic {

struct Loop {
  Position position;
  BoolPtr continues;  // The condition of a `while`; the negated one of a `repeat`.
  CommandPtr body;
  bool testsFirst;
  std::span<const Clause> invariants = {};
  std::vector<ArithPtr> decreases = {};
};

std::optional<Loop> asLoop(const Command& command);

// The clauses of a loop, for rewriting in place. A member is null if the node has no such clauses.
struct LoopAnnotations {
  std::vector<Clause>* invariants = nullptr;
  std::vector<ArithPtr>* decreases = nullptr;
};
LoopAnnotations annotationsIn(decltype(Command::node)& node);

// Outermost first.
std::vector<Loop> loopsIn(const Command& command);

}  // namespace imp::logic
