// The stages before the backend, in order: the plan, its analysis, and lowering.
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
