// Parts of a plan as IMP on slots, which is how the validator is told of them.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

ArithPtr retold(Slot slot);

// It has no element, remainder or power.
ArithPtr retold(const Expr& expr);

// They only assign and branch. Their commands get the numbers from `next` on, as their origins.
CommandPtr retold(const Steps& steps, Plan& plan, std::uint32_t& next);

}  // namespace imp::codegen
