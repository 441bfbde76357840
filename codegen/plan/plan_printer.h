// Prints the plan for `imp build --emit=plan`, one step to a line, as in `@5 i := i + 1`. The
// number after `@` is the one by which MIR's frame states refer to the step.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

// The slot's name in the source, or `%` and its number if it is a temporary.
std::string nameOfSlot(const Plan& plan, Slot slot);
std::string quotedText(const std::string& text);
std::string toText(const Plan& plan);
std::string toText(const Plan& plan, const Expr& expr);

}  // namespace imp::codegen
