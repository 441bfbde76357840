// Inlines small specialised procedures in LLVM IR, a few levels deep. This handles the calls that
// plan/inlining.h leaves, above all recursive ones: `fib` is inlined into itself, which saves most
// of its calls and lets call_merging.h find repeated ones.
//
// LLVM's own inliner is not used, because it leaves recursion alone and counts each cold side exit
// towards a procedure's cost.
#pragma once

#include <vector>

#include "codegen/plan/tuning.h"

namespace llvm {
class Function;
class Module;
}  // namespace llvm

namespace imp::codegen {

// Returns the functions that were changed.
std::vector<llvm::Function*> inlineProcedures(llvm::Module& module, const Tuning& tuning);

}  // namespace imp::codegen
