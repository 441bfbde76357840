// The LLVM optimisation pipeline for specialised loops and procedures.
//
// Up to -O2, it is a short list of chosen passes instead of LLVM's default pipeline, to keep
// compile times low. It also runs this folder's own transformations: inlining, call merging,
// reassociation of minima and maxima, and the rewrites in reshaping.h.
//
// Generic code is not optimised here. It mostly moves values in memory between calls to the
// runtime, so these passes would take time and find little.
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
