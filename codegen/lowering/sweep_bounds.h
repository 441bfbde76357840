// The one test, in front of a loop, that stands for those of its indices.
#pragma once

#include "codegen/analysis/sweep.h"
#include "codegen/lowering/emitter.h"

namespace imp::codegen {

// `read` gives a variable, or an array's length, as a word.
llvm::Value* staysInBounds(Emitter& ir, const Sweep& sweep,
                           llvm::function_ref<llvm::Value*(Slot)> read);

}  // namespace imp::codegen
