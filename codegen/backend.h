// From LLVM IR to machine code for one CPU.
#pragma once

#include <memory>
#include <string>

#include "codegen/compiler.h"

namespace llvm {
class LLVMContext;
class Module;
class TargetMachine;
}  // namespace llvm

namespace imp::codegen {

class Backend {
 public:
  // Throws a usage `Failure` if the CPU is unknown.
  Backend(const std::string& cpu, int level);
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  ~Backend();

  std::unique_ptr<llvm::Module> makeModule(llvm::LLVMContext& context) const;
  // Optimises the module's word loops, and writes it out.
  std::string finish(llvm::Module& module, Output output) const;

 private:
  int level_;
  std::unique_ptr<llvm::TargetMachine> machine_;
};

}  // namespace imp::codegen
