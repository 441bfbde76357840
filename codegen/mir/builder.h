// From a region of the plan to MIR. It knows no ranges: every operation gets the widest type that
// it may need, and every check. The passes narrow the types and remove checks.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

Function build(const Plan& plan, const Region& region, const Liveness* liveness,
               const Version& version);

// A function on unbounded integers, with unknown initial values. It is for analysis only.
Function buildExact(const Plan& plan, const Region& region);

// Whether the expression's value is computed from one that is boxed. An index is not its element's.
bool isBoxed(const Expr& expr, llvm::function_ref<bool(Slot)> isBoxedSlot);

}  // namespace imp::codegen::mir
