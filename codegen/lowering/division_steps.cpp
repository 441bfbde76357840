#include "codegen/lowering/division_steps.h"

#include <llvm/IR/InlineAsm.h>

namespace imp::codegen {

using llvm::Value;

Value* DivisionSteps::isNegative(const Operand& operand) {
  return operand.range.isNatural() ? ir_.getFalse() : ir_.CreateIsNeg(operand.value);
}

Value* DivisionSteps::negatedIf(Value* condition, Value* value) {
  return condition == ir_.getFalse() ? value
                                     : ir_.CreateSelect(condition, ir_.CreateNeg(value), value);
}

// From the truncated results. They are one step off where the remainder has the wrong sign.
Value* DivisionSteps::rounded(Value* q, Value* r) {
  if (rounding_ == Division::Truncate || isNatural()) return wantsQuotient ? q : r;
  Value* b = divisor.value;
  Value* isOff = ir_.CreateIsNeg(r);
  Value* direction = like(b, 1);
  if (rounding_ == Division::Euclid) {
    direction = negatedIf(isNegative(divisor), direction);
    b = negatedIf(isNegative(divisor), b);
  } else if (!divisor.range.isNatural()) {
    isOff = ir_.CreateAnd(ir_.CreateIsNotNull(r), ir_.CreateIsNeg(ir_.CreateXor(r, b)));
  }
  return wantsQuotient ? ir_.CreateSelect(isOff, ir_.CreateSub(q, direction), q)
                       : ir_.CreateSelect(isOff, ir_.CreateAdd(r, b), r);
}

Value* DivisionSteps::highWord(Value* wide) {
  return ir_.CreateTrunc(ir_.CreateLShr(wide, 64), ir_.getInt64Ty());
}

// LLVM has no way to say that a 128-bit quotient fits a word, and would call a slow library.
std::pair<Value*, Value*> DivisionSteps::divideTwoWords(Value* high, Value* low, Value* b) {
  llvm::Type* word = ir_.getInt64Ty();
#ifdef __x86_64__
  auto* type =
      llvm::FunctionType::get(llvm::StructType::get(word, word), {word, word, word}, false);
  llvm::CallInst* both = ir_.CreateCall(
      llvm::InlineAsm::get(type, "divq $4", "={ax},={dx},0,1,r,~{flags}", false), {low, high, b});
  both->setDoesNotAccessMemory();  // So a quotient and a remainder can share it.
  return {ir_.CreateExtractValue(both, 0), ir_.CreateExtractValue(both, 1)};
#else
  Value* q = ir_.CreateTrunc(ir_.ask("imp_divide_wide", {high, low, b}), word);
  return {q, ir_.CreateSub(low, ir_.CreateMul(q, b))};
#endif
}

}  // namespace imp::codegen
