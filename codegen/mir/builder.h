// From a region of the plan to MIR. It knows no ranges: every operation gets the widest type that
// it may need, and every check. The passes narrow the types and remove checks.
#pragma once

#include "codegen/mir/mir.h"

namespace imp::codegen::mir {

Function build(const Plan& plan, const Region& region, const Liveness* liveness,
               Arithmetic arithmetic, std::vector<Range> entry);

}  // namespace imp::codegen::mir
