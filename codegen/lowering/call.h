// A call of a procedure, once its arguments are in its frame.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerCall(Emitter& ir, const Step& step);
// Generic code runs this first, whenever it goes on after a callee that has deoptimised.
void afterDeoptimisedCall(Emitter& ir, const Step& step);

// For a call or an `Enter`, given the calls that its routine may still begin.
llvm::Value* isTooDeep(Emitter& ir, const Step& step, llvm::Value* depthLeft);
llvm::Value* depthOfCallee(Emitter& ir, const Step& step, llvm::Value* depthLeft);
void lowerEnter(Emitter& ir, const Step& step);

llvm::Value* isStackFull(Emitter& ir, llvm::Value* frame);
llvm::Value* callSpecialised(Emitter& ir, const Step& step, llvm::Value* depth, llvm::Value* frame,
                             std::vector<llvm::Value*> arguments);

}  // namespace imp::codegen
