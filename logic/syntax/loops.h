// `while` and `repeat` seen as one construct.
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

// Outermost first.
std::vector<Loop> loopsIn(const Command& command);

}  // namespace imp::logic
