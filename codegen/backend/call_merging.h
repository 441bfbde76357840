// Partial redundancy elimination for calls of pure procedures. After `fib(n - 1)` and `fib(n - 2)`
// have been inlined, each may call `fib(n - 3)` at the same depth:
//
//   a := f(x); ...; b := f(x)   =>   a := f(x); ...; b := the first call was made ? a : f(x)
//
// LLVM cannot do this itself, because a procedure may deoptimise, stop the program or never return,
// and so is not free of side effects in LLVM's sense. The rewrite is still correct. If the first
// call returned a word, the second would return the same word. If the first call deoptimised, its
// caller has deoptimised too, and never reaches the second.
#pragma once

#include <llvm/IR/PassManager.h>

namespace imp::codegen {

void mergePureCalls(llvm::Function& function, llvm::FunctionAnalysisManager& analyses);

}  // namespace imp::codegen
