// Lowers a division or a remainder by the `mir::Method` that the passes chose, with the program's
// rounding: truncating, flooring or Euclidean.
//
// Most methods avoid the machine's slow division instruction. For example, `x % 8` becomes `x & 7`
// when `x` is natural. `mir::suits` has the precondition of each method, and the comment on each
// method in division.cpp says why it is exact under that precondition.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

// The divisor must not be 0, and the node must meet its method's precondition. `exitIf` is called
// with each condition under which the result overflows.
llvm::Value* lowerDivision(Emitter& emitter, const mir::Node& division,
                           llvm::ArrayRef<llvm::Value*> operands,
                           llvm::function_ref<void(llvm::Value*)> exitIf);

}  // namespace imp::codegen
