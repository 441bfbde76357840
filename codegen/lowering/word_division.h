// Division of untagged integers in each rounding, as cheaply as the operands' ranges allow.
#pragma once

#include "codegen/lowering/division_steps.h"

namespace imp::codegen {

llvm::Value* lowerReciprocal(Emitter& ir, llvm::Value* word);

// The operands have one width, or the dividend has 128 bits and the divisor 64. The result fits a
// word, though its type may be wider.
llvm::Value* lowerDivision(Emitter& emitter, const WordDivision& division);

}  // namespace imp::codegen
