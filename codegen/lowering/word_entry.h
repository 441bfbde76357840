// The way from general values into a word loop.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

// Calls the first version whose guard holds and gives what it returns, or else jumps to `refused`.
llvm::Value* enterWordLoop(Emitter& ir, const Step& step, llvm::BasicBlock* refused,
                           Arithmetic widest);

}  // namespace imp::codegen
