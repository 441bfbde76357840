// A polynomial constraint: p = 0, p >= 0 or p != 0. Over the integers every comparison has one of
// these forms. For example, x < y is y - x - 1 >= 0.
#pragma once

#include "lang/polynomial.h"

namespace imp::logic {

struct Constraint {
  enum class Sign : std::uint8_t { Zero, NotNegative, NotZero };
  Polynomial polynomial;
  Sign sign;
  // For a candidate invariant: whether it comes from one of the program's own comparisons.
  bool isFromProgram = false;
};

}  // namespace imp::logic
