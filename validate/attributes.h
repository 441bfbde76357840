// The check of LLVM attributes. An attribute such as `willreturn` or `memory(none)` lets LLVM
// assume something when it optimises. A false attribute can therefore cause a miscompilation,
// although executing the unoptimised IR shows nothing wrong. So the validator accepts only a short
// list of attributes, and also checks that each call uses its callee's calling convention.
#pragma once

#include <llvm/IR/Module.h>

namespace imp::validate {

// Throws `Unmodelled` unless each attribute of a function or a call is known to be true.
void checkAttributes(const llvm::Module& module);

}  // namespace imp::validate
