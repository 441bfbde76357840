#include "codegen/lowering/division.h"

#include <llvm/IR/InlineAsm.h>
#include <llvm/TargetParser/Triple.h>

#include <bit>

namespace imp::codegen {
namespace {

using llvm::Value;
using mir::Method;

class Divider {
 public:
  Divider(Emitter& emitter, const mir::Node& node, llvm::ArrayRef<Value*> operands,
          llvm::function_ref<void(Value*)> exitIf)
      : ir_(emitter),
        node_(node),
        operands_(operands),
        exitIf_(exitIf),
        dividend_{operands[0], node.operands[0].held()},
        divisor_{operands[1], node.operands[1].held()},
        rounding_(emitter.settings().semantics.division),
        wantsQuotient_(node.op == mir::Op::Divide),
        isChecked_(node.check == mir::Check::Exits) {}

  Value* lower() {
    Value* a = dividend_.value;
    Value* b = divisor_.value;
    if (node_.method == Method::Shift) return ir_.CreateTrunc(byShift(), b->getType());
    if (node_.method == Method::TwoByOne) return twoByOne();
    // A 128-bit dividend usually fits in a word at run time, and dividing a word is much faster.
    if (a->getType() != b->getType())
      return ir_.choose(
          ir_.isOutside(a, dividend_.range, Range::word()), [&] { return twoByOne(); },
          [&] { return ofOneType(ir_.CreateTrunc(a, b->getType()), b); }, Likely::No);
    if (isChecked_)
      exitIf_(ir_.CreateAnd(
          ir_.CreateICmpEQ(a, ir_.getInt(llvm::APInt::getSignedMinValue(node_.type.bits))),
          ir_.CreateICmpEQ(b, like(b, -1))));
    return ofOneType(a, b);
  }

 private:
  struct Operand {
    Value* value;
    Range range;
  };
  using Both = std::pair<Value*, Value*>;  // A quotient and a remainder.

  Value* like(Value* value, Bound number) { return ir_.integer(number, value->getType()); }
  Value* lowWord(Value* wide) { return ir_.CreateTrunc(wide, ir_.getInt64Ty()); }
  Value* highWord(Value* wide) { return lowWord(ir_.CreateLShr(wide, 64)); }
  Value* widened(Value* word) { return ir_.CreateZExt(word, ir_.getInt128Ty()); }
  Value* isNegative(const Operand& operand) {
    return operand.range.isNatural() ? ir_.getFalse() : ir_.CreateIsNeg(operand.value);
  }
  Value* negatedIf(Value* condition, Value* value) {
    return condition == ir_.getFalse() ? value
                                       : ir_.CreateSelect(condition, ir_.CreateNeg(value), value);
  }
  Value* magnitudeOf(const Operand& operand) {
    return negatedIf(isNegative(operand), operand.value);
  }
  Value* fromQuotient(Value* q, Value* a, Value* b) {
    return wantsQuotient_ ? q : ir_.CreateSub(a, ir_.CreateMul(q, b));
  }

  // Computes the rounded result from the truncated quotient and remainder, which are one step off
  // when the remainder has the wrong sign.
  Value* rounded(Value* q, Value* r) {
    if (rounding_ == Division::Truncate || hull(dividend_.range, divisor_.range).isNatural())
      return wantsQuotient_ ? q : r;
    Value* b = divisor_.value;
    Value* isOff = ir_.CreateIsNeg(r);
    Value* direction = like(b, 1);
    if (rounding_ == Division::Euclid) {
      direction = negatedIf(isNegative(divisor_), direction);
      b = magnitudeOf(divisor_);
    } else if (!divisor_.range.isNatural()) {
      isOff = ir_.CreateAnd(ir_.CreateIsNotNull(r), ir_.CreateIsNeg(ir_.CreateXor(r, b)));
    }
    return wantsQuotient_ ? ir_.CreateSelect(isOff, ir_.CreateSub(q, direction), q)
                          : ir_.CreateSelect(isOff, ir_.CreateAdd(r, b), r);
  }

  Value* withSigns(Both magnitudes) {
    return rounded(
        negatedIf(ir_.CreateXor(isNegative(dividend_), isNegative(divisor_)), magnitudes.first),
        negatedIf(isNegative(dividend_), magnitudes.second));
  }

  Value* ofOneType(Value* a, Value* b) {
    switch (node_.method) {
      case Method::Signed: return rounded(ir_.CreateSDiv(a, b), ir_.CreateSRem(a, b));
      case Method::Unsigned: return wantsQuotient_ ? ir_.CreateUDiv(a, b) : ir_.CreateURem(a, b);
      case Method::Subtraction: return bySubtraction(a, b);
      case Method::DigitSum:
      case Method::RareDigitSum: return byDigitSum(a, b);
      case Method::Multiplier: return byMultiplier(a, b);
      case Method::Float: return inFloatingPoint(a, b, ir_.getFloatTy());
      case Method::Double: return inFloatingPoint(a, b, ir_.getDoubleTy());
      case Method::Reciprocal: return byReciprocal(a, b);
      default:
        a = magnitudeOf(dividend_);
        return withSigns(ofWideMagnitudes(a, magnitudeOf(divisor_)));
    }
  }

  // A shift rounds down. Truncation first raises a negative dividend by the divisor less one.
  Value* byShift() {
    const int shift = std::countr_zero(static_cast<std::uint64_t>(divisor_.range.low));
    Value* a = dividend_.value;
    Value* mask = like(a, divisor_.range.low - 1);
    if (rounding_ == Division::Truncate && !dividend_.range.isNatural()) {
      Value* bias = ir_.CreateSelect(isNegative(dividend_), mask, like(a, 0));
      a = ir_.CreateAdd(a, bias);
      if (!wantsQuotient_) return ir_.CreateSub(ir_.CreateAnd(a, mask), bias);
    }
    if (!wantsQuotient_) return ir_.CreateAnd(a, mask);
    Value* result =
        dividend_.range.isNatural() ? ir_.CreateLShr(a, shift) : ir_.CreateAShr(a, shift);
    if (isChecked_) exitIf_(ir_.isOutside(result, node_.exact, Range::word()));
    return result;
  }

  // Subtracts `b` while that leaves a natural number. As an unsigned number, a negative difference
  // is larger than `a`, so the minimum discards it.
  Value* bySubtraction(Value* a, Value* b) {
    for (Bound count = 0; count < node_.bounds.high; ++count)
      a = ir_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, a, ir_.CreateSub(a, b));
    return a;
  }

  // For a divisor of 2^k - 1. Since 2^k is 1 modulo the divisor, the sum of the dividend's two
  // digits in base 2^k has the same remainder as the dividend.
  Value* byDigitSum(Value* a, Value* b) {
    const int digitBits = std::countr_one(static_cast<std::uint64_t>(divisor_.range.low));
    Value* sum = ir_.CreateAdd(ir_.CreateAnd(a, b), ir_.CreateLShr(a, digitBits));
    Value* less = ir_.CreateSub(sum, b);
    return node_.method == Method::DigitSum
               ? ir_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, sum, less)
               : ir_.selectUnlikely(ir_.CreateICmpUGE(sum, b), less, sum);
  }

  // With m = ⌈2^64 / d⌉, a * m / 2^64 exceeds a / d by less than 1 / d if a * (m * d - 2^64) <
  // 2^64.
  Value* byMultiplier(Value* a, Value* b) {
    const Bound d = divisor_.range.low;
    Value* wide = widened(a);
    return fromQuotient(highWord(ir_.CreateMul(wide, like(wide, ((Bound{1} << 64) + d - 1) / d))),
                        a, b);
  }

  // An inexact a / b is at least 1 / b below the next integer. With p bits of precision, rounding
  // moves it by at most a / b / 2^p, so truncation gives the right quotient as long as a < 2^p. A
  // divisor that is too large to convert exactly exceeds a both before and after conversion.
  Value* inFloatingPoint(Value* a, Value* b, llvm::Type* real) {
    Value* dividendAsReal = ir_.CreateSIToFP(a, real);
    return fromQuotient(
        ir_.CreateFPToSI(ir_.CreateFDiv(dividendAsReal, ir_.CreateSIToFP(b, real)), a->getType()),
        a, b);
  }

  // The reciprocal ⌊(2^64 - 1) / b⌋ is at most 1 below 2^64 / b, and a < 2^63, so the estimate is
  // the quotient or one less.
  Value* byReciprocal(Value* a, Value* b) {
    Value* wide = widened(a);
    Value* q = ir_.CreateTrunc(highWord(ir_.CreateMul(wide, widened(operands_[2]))), a->getType());
    Value* r = ir_.CreateSub(a, ir_.CreateMul(q, b));
    if (wantsQuotient_)
      return ir_.CreateAdd(q, ir_.CreateZExt(ir_.CreateICmpUGE(r, b), q->getType()));
    return ir_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, r, ir_.CreateSub(r, b));
  }

  // Divides a two-word magnitude by a one-word magnitude. The hardware can do that if the high word
  // is below the divisor.
  Value* twoByOne() {
    Value* a = magnitudeOf(dividend_);
    Value* b = magnitudeOf(divisor_);
    Value* high = highWord(a);
    Value* overflows = ir_.CreateICmpUGE(high, b);
    if (!wantsQuotient_)
      high = ir_.choose(
          overflows, [&] { return ir_.CreateURem(high, b); }, [&] { return high; }, Likely::No);
    if (wantsQuotient_ && isChecked_) exitIf_(overflows);
    const Both both = divideTwoWords(high, lowWord(a), b);
    // A magnitude below 2^63 - 1 still fits after a change of sign and a step of rounding.
    if (wantsQuotient_ && isChecked_)
      exitIf_(ir_.CreateICmpUGE(both.first, like(b, Range::word().high)));
    return withSigns(both);
  }

  // Divides 128-bit magnitudes. The slow library routine is only called if the divisor needs two
  // words.
  Both ofWideMagnitudes(Value* a, Value* b) {
    const auto oneByOne = [&] { return widened(ir_.CreateUDiv(lowWord(a), lowWord(b))); };
    const auto quotientByWord = [&] { return byWord(a, lowWord(b)).first; };
    if (node_.method == Method::OneByOne)
      return {oneByOne(), widened(ir_.CreateURem(lowWord(a), lowWord(b)))};
    if (node_.method == Method::ByWord) return byWord(a, lowWord(b));
    if (node_.method == Method::ByConstant) {
      // If the dividend fits in a word, LLVM turns the division by a constant into a
      // multiplication.
      Value* q = ir_.choose(ir_.CreateIsNull(highWord(a)), oneByOne, quotientByWord);
      return {q, widened(ir_.CreateSub(lowWord(a), ir_.CreateMul(lowWord(q), lowWord(b))))};
    }
    Value* q = ir_.choose(ir_.CreateIsNull(highWord(b)), quotientByWord,
                          [&] { return ir_.CreateUDiv(a, b); });
    return {q, ir_.CreateSub(a, ir_.CreateMul(q, b))};
  }

  // Long division, in two digits.
  Both byWord(Value* a, Value* b) {
    Value* high = highWord(a);
    Value* upper = ir_.choose(
        ir_.CreateICmpUGE(high, b), [&] { return ir_.CreateUDiv(high, b); },
        [&] { return ir_.getInt64(0); });
    const auto [q, r] = divideTwoWords(ir_.CreateSub(high, ir_.CreateMul(upper, b)), lowWord(a), b);
    return {ir_.CreateOr(ir_.CreateShl(widened(upper), 64), widened(q)), widened(r)};
  }

  // Requires high < b. LLVM IR cannot say that a 128-bit quotient fits in a word, so a plain
  // division would call a slow library routine.
  Both divideTwoWords(Value* high, Value* low, Value* b) {
    if (!llvm::Triple(ir_.GetInsertBlock()->getModule()->getTargetTriple()).isX86()) {
      Value* q = ir_.callRuntimeForResult("imp_divide_wide", {high, low, b});
      return {q, ir_.CreateSub(low, ir_.CreateMul(q, b))};
    }
    llvm::Type* word = ir_.getInt64Ty();
    auto* type =
        llvm::FunctionType::get(llvm::StructType::get(word, word), {word, word, word}, false);
    llvm::CallInst* both = ir_.CreateCall(
        llvm::InlineAsm::get(type, "divq $4", "={ax},={dx},0,1,r,~{flags}", false), {low, high, b});
    both->setDoesNotAccessMemory();  // So a quotient and a remainder can share it.
    return {ir_.CreateExtractValue(both, 0), ir_.CreateExtractValue(both, 1)};
  }

  Emitter& ir_;
  const mir::Node& node_;
  llvm::ArrayRef<Value*> operands_;
  llvm::function_ref<void(Value*)> exitIf_;
  Operand dividend_, divisor_;
  Division rounding_;
  bool wantsQuotient_, isChecked_;
};

}  // namespace

Value* lowerDivision(Emitter& emitter, const mir::Node& division, llvm::ArrayRef<Value*> operands,
                     llvm::function_ref<void(Value*)> exitIf) {
  return Divider(emitter, division, operands, exitIf).lower();
}

}  // namespace imp::codegen
