// From the syntax tree to a plan.
#pragma once

#include <memory>

#include "codegen/plan/plan.h"

namespace imp::codegen {

std::unique_ptr<Plan> makePlan(const Program& program, const Settings& settings,
                               Grouping grouping = Grouping::Bounded,
                               Shortcuts shortcuts = Shortcuts::Taken, Calls calls = Calls::Kept,
                               const Tuning& tuning = {});

}  // namespace imp::codegen
