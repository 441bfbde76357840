// The stages that come before any IR: the plan, and its analysis.
#pragma once

#include "codegen/compiler.h"
#include "codegen/lowering/unit.h"

namespace imp::codegen {

// Prepares the program, and lowers all of it into the module. Gives nothing if `inspect` says no.
std::optional<Compilation> lowerWhole(const Program& program, const Settings& settings,
                                      Options options, llvm::Module& module,
                                      const Inspector& inspect);

Compilation prepare(const Program& program, const Settings& settings, const Options& options);

}  // namespace imp::codegen
