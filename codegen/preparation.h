// The stages that come before any IR: the plan, and its analysis.
#pragma once

#include "codegen/lowering/unit.h"

namespace imp::codegen {

Compilation prepare(const Program& program, const Settings& settings, const Options& options);

}  // namespace imp::codegen
