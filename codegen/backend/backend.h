// The last stage of the compiler: optimises an LLVM module, and writes it as object code, assembly
// or LLVM IR for one target and CPU. passes.h has the optimisation pipeline, and linker.h turns
// object code into an executable.
#pragma once

#include <llvm/ADT/SmallString.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/Support/raw_ostream.h>

#include <memory>
#include <optional>
#include <string>

#include "codegen/backend/passes.h"
#include "codegen/plan/options.h"

namespace llvm {
class LLVMContext;
class Module;
}  // namespace llvm

namespace imp::codegen {

// Setting up LLVM's passes takes as long as running them on a small loop, so a backend is reused
// for many modules.
class Backend {
 public:
  // Throws a usage `Failure` if the target or the CPU is unknown. An empty target is the host.
  Backend(const std::string& target, const std::string& cpu, int level, Output output);
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  ~Backend();

  std::unique_ptr<llvm::Module> makeModule(llvm::LLVMContext& context) const;
  void optimise(llvm::Module& module, const Tuning& tuning);  // Only specialised code is changed.
  std::string write(llvm::Module& module);
  std::string finish(llvm::Module& module, const Tuning& tuning);  // Optimises and writes.

 private:
  int level_;
  Output output_;
  std::unique_ptr<llvm::TargetMachine> machine_;
  std::optional<Optimiser> optimiser_;
  llvm::SmallString<0> bytes_;
  llvm::raw_svector_ostream stream_{bytes_};
  llvm::legacy::PassManager writer_;
};

}  // namespace imp::codegen
