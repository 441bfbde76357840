// Translates the syntax tree to a plan (plan.h). This is where each command of the language is
// defined for the compiler: the later stages know only the plan's steps, so a new command that can
// be expressed in existing steps needs only a case in translator.cpp.
#pragma once

#include <memory>

#include "codegen/plan/plan.h"

namespace imp::codegen {

std::unique_ptr<Plan> makePlan(const Program& program, const Settings& settings,
                               Grouping grouping = Grouping::Bounded,
                               ClosedForms closedForms = ClosedForms::Taken,
                               Calls calls = Calls::Kept, const Tuning& tuning = {});

}  // namespace imp::codegen
