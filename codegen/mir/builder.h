// Translates a region of the plan to MIR.
//
// The translation knows nothing about ranges. Every operation gets the widest type that it may
// need, and every check, so the result is correct before any pass has run:
//
//   x := a / b + 1   =>   x := add.i64?(div.i64?(a, nonzero.i64?(b)), 1)
//
// The passes then narrow the types and remove checks.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

Function build(const Plan& plan, const Region& region, const Liveness* liveness,
               const Version& version);

// A function on unbounded integers, with unknown initial values. It is for analysis only.
Function buildExact(const Plan& plan, const Region& region);

// Whether the expression's value is computed from a boxed value. An array element counts as boxed
// if its array is, whatever its index is.
bool isBoxed(const Expr& expr, llvm::function_ref<bool(Slot)> isBoxedSlot);

}  // namespace imp::codegen::mir
