// What divisions of every width are made of.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

struct Operand {
  llvm::Value* value;
  Range range;
};

struct WordDivision {
  Operand dividend, divisor;
  bool wantsQuotient;  // And otherwise the remainder.
  const std::function<void(llvm::Value*)>& giveUpIf;
  llvm::Value* reciprocal;  // Of the divisor, or null.
  bool isOnlyCompared;      // So no later arithmetic waits for the result.
};

class DivisionSteps : protected WordDivision {
 public:
  DivisionSteps(Emitter& emitter, const WordDivision& division)
      : WordDivision(division), ir_(emitter), rounding_(emitter.settings().semantics.division) {}

 protected:
  bool isNatural() const { return dividend.range.isNatural() && divisor.range.isNatural(); }
  llvm::Value* like(llvm::Value* value, Bound number) {
    return ir_.integer(number, value->getType());
  }
  llvm::Value* isNegative(const Operand& operand);
  llvm::Value* negatedIf(llvm::Value* condition, llvm::Value* value);
  llvm::Value* highWord(llvm::Value* wide);
  // The result that is wanted, from the truncated ones, which have the divisor's type.
  llvm::Value* rounded(llvm::Value* q, llvm::Value* r);
  // The quotient and the remainder, for high < b.
  std::pair<llvm::Value*, llvm::Value*> divideTwoWords(llvm::Value* high, llvm::Value* low,
                                                       llvm::Value* b);

  Emitter& ir_;
  Division rounding_;
};

}  // namespace imp::codegen
