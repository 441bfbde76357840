// Puts small specialised procedures in place of their calls, a few levels deep, even in themselves.
#pragma once

#include <vector>

#include "codegen/plan/tuning.h"

namespace llvm {
class Function;
class Module;
}  // namespace llvm

namespace imp::codegen {

// LLVM's own pass leaves recursion alone, and would count each side exit against a
// procedure. Returns the functions that it has changed.
std::vector<llvm::Function*> inlineProcedures(llvm::Module& module, const Tuning& tuning);

}  // namespace imp::codegen
