// Runs the stages that come before the backend, for all of the compiler's entry points. `prepare`
// builds the plan, predicts its ranges and chooses the specialised versions. The JIT and the
// parallel build then lower one function at a time, and everything else uses `lowerWhole`.
#pragma once

#include "codegen/compiler.h"
#include "codegen/lowering/unit.h"

namespace imp::codegen {

// Prepares the program, and lowers all of it into the module. Returns nothing if `inspect` returns
// false.
std::optional<Compilation> lowerWhole(const Program& program, const Settings& settings,
                                      Options options, llvm::Module& module,
                                      const Inspector& inspect);

Compilation prepare(const Program& program, const Settings& settings, const Options& options);

}  // namespace imp::codegen
