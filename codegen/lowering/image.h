// The program's data, and the `main` that hands it to the runtime.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerMain(const Compilation& compilation, llvm::Function& entry);

}  // namespace imp::codegen
