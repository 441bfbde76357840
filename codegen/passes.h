// The LLVM passes that word loops go through. Other units work on memory between calls to the
// runtime, where these would cost time and find little.
#pragma once

namespace llvm {
class Module;
class TargetMachine;
}  // namespace llvm

namespace imp::codegen {

void optimise(llvm::Module& module, llvm::TargetMachine& machine, int level);

}  // namespace imp::codegen
