// Puts small word procedures in place of their calls, a few levels deep, even in themselves.
#pragma once

#include <vector>

namespace llvm {
class Function;
class Module;
}  // namespace llvm

namespace imp::codegen {

// LLVM's own pass leaves recursion alone, and would count each way of giving up against a
// procedure. Returns the functions that it has changed.
std::vector<llvm::Function*> inlineProcedures(llvm::Module& module);

}  // namespace imp::codegen
