// Parts of a plan lifted to the syntax tree, as IMP on slots, which is how the validator is told of
// them.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

ArithPtr lifted(Slot slot);

// They only assign and branch. Their commands get the numbers from `next` on, as their origins.
CommandPtr lifted(const Steps& steps, Plan& plan, std::uint32_t& next);

}  // namespace imp::codegen
