// Kernels for other systems with exact integers, translated statement for statement. Variables are
// local to one function, and each system's optimiser is at its highest setting.
#pragma once

#include "lang/program.h"

namespace imp::bench {

// Python's division rounds down, and truncating costs it a test. With `mayFloor` it is spared that.
std::string toPython(const Program& program, bool mayFloor);
std::string toC(const Program& program);  // On int64_t, with no checks.
std::string toChezScheme(const Program& program);
std::string toCommonLisp(const Program& program);

}  // namespace imp::bench
