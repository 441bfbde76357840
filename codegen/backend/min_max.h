// An LLVM pass that reassociates nested minima or maxima, so that the loop-carried term is compared
// last. In a table of edit distances, each iteration then waits for one comparison instead of two:
//
//   d[j] := min(min(a, d[j - 1] + 1), c)   =>   d[j] := min(min(a, c), d[j - 1] + 1)
//
// The result is the same because the minimum and the maximum are associative and commutative. The
// pass must run before `instcombine`, which moves additions in between the two operations.
#pragma once

#include <llvm/IR/PassManager.h>

namespace imp::codegen {

struct ReassociateMinMax : llvm::PassInfoMixin<ReassociateMinMax> {
  static llvm::PreservedAnalyses run(llvm::Function& function,
                                     llvm::FunctionAnalysisManager& analyses);
};

}  // namespace imp::codegen
