// Division whose divisor or result may need two words.
#pragma once

#include "codegen/lowering/division_steps.h"

namespace imp::codegen {

// The operands and the result have 128 bits.
llvm::Value* lowerWideDivision(Emitter& emitter, const WordDivision& division);

}  // namespace imp::codegen
