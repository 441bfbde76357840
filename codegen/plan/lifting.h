// Lifts steps of the plan back to the syntax tree, as IMP commands whose variables are slots.
//
// The validator understands source programs but not the plan. When the compiler adds steps that
// have no counterpart in the source, as it does for the closed form of a loop, it passes them to
// the validator in this form, and the validator proves that they are right.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

ArithPtr lifted(Slot slot);

// The steps may only assign and branch. The new commands are numbered from `next` on, and those
// numbers are recorded in `Plan::origins`.
CommandPtr lifted(const Steps& steps, Plan& plan, std::uint32_t& next);

}  // namespace imp::codegen
