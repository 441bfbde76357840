// Division of untagged integers in each rounding, as cheaply as the operands' ranges allow.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

struct Operand {
  llvm::Value* value;
  Range range;
};

// The operands have one width, or the dividend has 128 bits and the divisor 64.
struct WordDivision {
  Operand dividend, divisor;
  bool wantsQuotient;  // And otherwise the remainder.
  const std::function<void(llvm::Value*)>& giveUpIf;
  llvm::Value* reciprocal;  // Of the divisor, or null.
  bool isOnlyCompared;      // So no later arithmetic waits for the result.
};

llvm::Value* lowerReciprocal(Emitter& ir, llvm::Value* word);

// The result fits a word, though its type may be wider.
llvm::Value* lowerDivision(Emitter& emitter, const WordDivision& division);

}  // namespace imp::codegen
