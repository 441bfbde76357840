// The options that say which implementations `compare`, `reduce` and `fuzz` test.
#pragma once

#include <set>

#include "driver/shared/loading.h"
#include "fuzz/observation.h"

namespace imp {

Options enginesOption();
Options subjectOptions();  // That, -O and --against.

std::set<std::string> enginesOf(const Arguments& arguments);
// Those but the reference. There is at least one.
std::set<std::string> testedEnginesOf(const Arguments& arguments);
// Empty if there is none. One that the shell cannot start is refused.
std::string foreignCommandOf(const Arguments& arguments);

// Every chosen engine but the reference, the JIT at each level unless one is chosen.
std::vector<Subject> subjectsOf(const Arguments& arguments);

}  // namespace imp
