// An attribute is a promise to LLVM, such as that a function ends or leaves memory alone. Running
// the IR cannot show that one is false, so they are checked apart.
#pragma once

#include <llvm/IR/Module.h>

namespace imp::validate {

// Throws `Unmodelled` unless each promise in the module is known to be true.
void checkAttributes(const llvm::Module& module);

}  // namespace imp::validate
