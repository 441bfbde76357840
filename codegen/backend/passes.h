// The LLVM passes that specialised versions go through. Other units work on memory between calls to
// the runtime, where these would cost time and find little.
#pragma once

#include <memory>

#include "codegen/plan/tuning.h"

namespace llvm {
class Module;
class TargetMachine;
}  // namespace llvm

namespace imp::codegen {

class Optimiser {
 public:
  Optimiser(llvm::TargetMachine& machine, int level);
  Optimiser(const Optimiser&) = delete;
  Optimiser& operator=(const Optimiser&) = delete;
  ~Optimiser();

  void run(llvm::Module& module, const Tuning& tuning);

 private:
  struct Pipeline;
  std::unique_ptr<Pipeline> pipeline_;
};

}  // namespace imp::codegen
