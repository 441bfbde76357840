// Puts small word procedures in place of their calls, a few levels deep, even in themselves.
#pragma once

namespace llvm {
class Module;
}  // namespace llvm

namespace imp::codegen {

// LLVM's own pass leaves recursion alone, and would count each way of giving up against a
// procedure.
void inlineProcedures(llvm::Module& module);

}  // namespace imp::codegen
