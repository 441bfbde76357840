#include "codegen/lowering/word_division.h"

#include <bit>

namespace imp::codegen {
namespace {

using llvm::Value;

constexpr Bound twoToThe64 = Bound{1} << 64;
constexpr Bound largestForFloat = (Bound{1} << 24) - 1;

class Divider : DivisionSteps {
 public:
  using DivisionSteps::DivisionSteps;

  Value* lower() {
    if (divisor.range.has(0)) giveUpIf(ir_.CreateIsNull(divisor.value));
    const Bound constant = divisor.range.only().value_or(0);
    if (constant > 0 && std::has_single_bit(static_cast<std::uint64_t>(constant))) {
      return byPowerOfTwo(std::countr_zero(static_cast<std::uint64_t>(constant)));
    }
    if (dividend.range.fitsWord()) return ofWord(dividend.value);
    if (constant <= 0) return ofWide();
    // A product that needs 128 bits is the exception, and a word has a much quicker way.
    return ir_.choose(
        ir_.isOutside(dividend.value, dividend.range, Range::word()), [&] { return ofWide(); },
        [&] { return ofWord(ir_.CreateTrunc(dividend.value, ir_.getInt64Ty())); }, Likely::No);
  }

 private:
  // A shift rounds down. Truncation first raises a negative dividend by the divisor less one.
  Value* byPowerOfTwo(int shift) {
    Value* a = dividend.value;
    Value* mask = like(a, (Bound{1} << shift) - 1);
    if (rounding_ == Division::Truncate && !dividend.range.isNatural()) {
      if (dividend.range.fitsWord()) return ofWord(a);
      Value* bias = ir_.CreateSelect(isNegative(dividend), mask, like(a, 0));
      a = ir_.CreateAdd(a, bias);
      if (!wantsQuotient) return ir_.CreateSub(ir_.CreateAnd(a, mask), bias);
    }
    if (!wantsQuotient) return ir_.CreateAnd(a, mask);
    Value* result = isNatural() ? ir_.CreateLShr(a, shift) : ir_.CreateAShr(a, shift);
    const Range results = quotient(dividend.range, divisor.range, rounding_);
    if (!results.fitsWord()) giveUpIf(ir_.isOutside(result, results, Range::word()));
    return result;
  }

  Value* ofWord(Value* a) {
    Value* b = divisor.value;
    if (isNatural()) return ofNaturals(a, b);
    if (dividend.range.has(Range::word().low) && divisor.range.has(-1)) {
      giveUpIf(ir_.CreateAnd(ir_.CreateICmpEQ(a, like(a, Range::word().low)),
                             ir_.CreateICmpEQ(b, like(b, -1))));
    }
    return rounded(ir_.CreateSDiv(a, b), ir_.CreateSRem(a, b));
  }

  Value* ofNaturals(Value* a, Value* b) {
    const Bound largest = std::min(dividend.range.high, Range::word().high);
    const Bound d = divisor.range.only().value_or(0);
    const bool isWord = a->getType()->isIntegerTy(64);
    // LLVM tests such a remainder with one product.
    if (d > 0 && isOnlyCompared && !wantsQuotient) return ir_.CreateURem(a, b);
    // 2^k is 1 modulo 2^k - 1, so adding the digits in that base keeps the remainder.
    const int digitBits = std::countr_one(static_cast<std::uint64_t>(d));
    if (!wantsQuotient && d > 1 && d >> digitBits == 0 && largest >> digitBits < d) {
      Value* sum = ir_.CreateAdd(ir_.CreateAnd(a, b), ir_.CreateLShr(a, digitBits));
      Value* less = ir_.CreateSub(sum, b);
      if (largest >> digitBits > d / 256)
        return ir_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, sum, less);
      // The high digit is small, so the sum seldom reaches the divisor, and a branch is not waited
      // for.
      return ir_.selectSeldom(ir_.CreateICmpUGE(sum, b), less, sum);
    }
    // With m = ⌈2^64 / d⌉, a * m / 2^64 exceeds a / d by less than 1 / d if a * (m * d - 2^64) <
    // 2^64.
    const Bound m = d > 1 ? (twoToThe64 + d - 1) / d : 0;
    if (isWord && m > 0 && largest > Range::ofBits(32).high &&
        largest * ((m * d) - twoToThe64) < twoToThe64) {
      Value* wide = ir_.CreateZExt(a, ir_.getInt128Ty());
      return fromQuotient(highWord(ir_.CreateMul(wide, like(wide, m))), a, b);
    }
    if (d == 0 && isOnlyCompared && !isWord && (!reciprocal || largest <= largestForFloat)) {
      return fromQuotient(inFloatingPoint(a, b, largest), a, b);
    }
    if (d == 0 && reciprocal) return byReciprocal(a, b);
    return wantsQuotient ? ir_.CreateUDiv(a, b) : ir_.CreateURem(a, b);
  }

  Value* fromQuotient(Value* q, Value* a, Value* b) {
    return wantsQuotient ? q : ir_.CreateSub(a, ir_.CreateMul(q, b));
  }

  // The floating-point divider takes longer for one result, but starts the next sooner and has
  // vector forms. An inexact a / b is at least 1 / b below the next integer, and rounding moves it
  // by at most a / b / 2^p, for p bits of precision; so while a < 2^p it truncates rightly. A
  // divisor too large to convert exactly exceeds a either way.
  Value* inFloatingPoint(Value* a, Value* b, Bound largest) {
    llvm::Type* real = largest <= largestForFloat ? ir_.getFloatTy() : ir_.getDoubleTy();
    Value* dividendAsReal = ir_.CreateSIToFP(a, real);
    return ir_.CreateFPToSI(ir_.CreateFDiv(dividendAsReal, ir_.CreateSIToFP(b, real)),
                            a->getType());
  }

  // The reciprocal ⌊(2^64 - 1) / b⌋ is at most 1 below 2^64 / b, and a < 2^63, so the estimate is
  // the quotient or one less.
  Value* byReciprocal(Value* a, Value* b) {
    Value* wide = ir_.CreateZExt(a, ir_.getInt128Ty());
    Value* estimate = highWord(ir_.CreateMul(wide, ir_.CreateZExt(reciprocal, wide->getType())));
    Value* q = ir_.CreateTrunc(estimate, a->getType());
    Value* r = ir_.CreateSub(a, ir_.CreateMul(q, b));
    if (wantsQuotient)
      return ir_.CreateAdd(q, ir_.CreateZExt(ir_.CreateICmpUGE(r, b), q->getType()));
    return ir_.CreateBinaryIntrinsic(llvm::Intrinsic::umin, r, ir_.CreateSub(r, b));
  }

  // Divides the magnitudes, which the hardware can if the high word is below the divisor.
  Value* ofWide() {
    Value* a = negatedIf(isNegative(dividend), dividend.value);
    Value* b = negatedIf(isNegative(divisor), divisor.value);
    Value* high = highWord(a);
    Value* overflows = ir_.CreateICmpUGE(high, b);
    if (wantsQuotient) {
      giveUpIf(overflows);
    } else {
      high = ir_.choose(
          overflows, [&] { return ir_.CreateURem(high, b); }, [&] { return high; }, Likely::No);
    }
    const auto [q, r] = divideTwoWords(high, ir_.CreateTrunc(a, ir_.getInt64Ty()), b);
    // A magnitude below 2^63 - 1 still fits after a change of sign and a step of rounding.
    if (wantsQuotient) giveUpIf(ir_.CreateICmpUGE(q, like(q, Range::word().high)));
    return rounded(negatedIf(ir_.CreateXor(isNegative(dividend), isNegative(divisor)), q),
                   negatedIf(isNegative(dividend), r));
  }
};

}  // namespace

Value* lowerReciprocal(Emitter& ir, Value* word) {
  return ir.CreateUDiv(ir.getInt64(UINT64_MAX),
                       ir.CreateBinaryIntrinsic(llvm::Intrinsic::umax, word, ir.getInt64(1)));
}

Value* lowerDivision(Emitter& emitter, const WordDivision& division) {
  return Divider(emitter, division).lower();
}

}  // namespace imp::codegen
