// Emits the program's static data and its `main`. The data is the array of slots and a
// `runtime::Image`, which tells the runtime the program's entry point, variable names, constants
// and options. `main` only passes the image to `imp_main`.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerMain(const Compilation& compilation, llvm::Function& entry);

}  // namespace imp::codegen
