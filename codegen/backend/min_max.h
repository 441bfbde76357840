// Reassociates nested minima or maxima, so that the term that waits for the previous iteration
// enters last. In a table of edit distances, each iteration then waits for one comparison, not two:
//
//   d[j] := min(min(a, d[j - 1] + 1), c)   =>   d[j] := min(min(a, c), d[j - 1] + 1)
//
// It has to run before `instcombine`, which moves additions in between the two.
#pragma once

#include <llvm/IR/PassManager.h>

namespace imp::codegen {

struct ReassociateMinMax : llvm::PassInfoMixin<ReassociateMinMax> {
  static llvm::PreservedAnalyses run(llvm::Function& function,
                                     llvm::FunctionAnalysisManager& analyses);
};

}  // namespace imp::codegen
