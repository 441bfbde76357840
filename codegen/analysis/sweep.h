// An inner loop in which one variable only moves towards a bound, and the elements whose indices
// follow it.
#pragma once

#include "codegen/analysis/analysis.h"

namespace imp::codegen {

// Each index is linear in the counter, and all else in it and in the bound is steady. So if it is
// in bounds at the counter's first value and at `bound + offset`, it is in every iteration.
struct Sweep {
  Slot counter;
  const Expr* bound;
  int offset, direction;
  const Step* move = nullptr;
  std::vector<const Expr*> elements = {};
};

std::optional<Sweep> sweepOf(const Step& loop, const Analysis& analysis);

}  // namespace imp::codegen
