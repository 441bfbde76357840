// The plan as text, for `imp build --emit=plan`.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

// The name in the source; or `%` and the slot's number, for one that the compiler has made.
std::string nameOfSlot(const Plan& plan, Slot slot);
std::string quotedText(const std::string& text);
std::string toText(const Plan& plan);
std::string toText(const Plan& plan, const Expr& expr);

}  // namespace imp::codegen
