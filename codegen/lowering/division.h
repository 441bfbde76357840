// Each method of division, in each rounding.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

// The divisor is not 0, and the node's method suits it.
llvm::Value* lowerDivision(Emitter& emitter, const mir::Node& division,
                           llvm::ArrayRef<llvm::Value*> operands,
                           llvm::function_ref<void(llvm::Value*)> exitIf);

}  // namespace imp::codegen
