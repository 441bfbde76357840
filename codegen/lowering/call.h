// A call of a procedure, once its arguments are in its frame.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerCall(Emitter& ir, const Step& step);

llvm::Value* isStackFull(Emitter& ir, llvm::Value* frame);
// Where the machine's stack has got to, as one function sees it.
llvm::Value* stackLevel(Emitter& ir);
llvm::Value* callPureProcedure(Emitter& ir, const Step& step, llvm::Value* lowestLevel,
                               std::vector<llvm::Value*> arguments);
// `known` has a range for each argument.
llvm::Value* callWordProcedure(Emitter& ir, const Step& step, llvm::Value* depth,
                               llvm::Value* frame, const std::vector<llvm::Value*>& arguments,
                               const std::vector<Range>& known);

}  // namespace imp::codegen
