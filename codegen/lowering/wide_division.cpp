#include "codegen/lowering/wide_division.h"

namespace imp::codegen {
namespace {

using llvm::Value;

class WideDivider : DivisionSteps {
 public:
  using DivisionSteps::DivisionSteps;

  Value* lower() {
    Value* a = dividend.value;
    Value* b = divisor.value;
    if (divisor.range.has(0)) giveUpIf(ir_.CreateIsNull(b));
    if (dividend.range.low == -unbounded && divisor.range.has(-1))
      giveUpIf(ir_.CreateAnd(ir_.CreateICmpEQ(a, like(a, -unbounded - 1)),
                             ir_.CreateICmpEQ(b, like(b, -1))));
    const Bound constant = divisor.range.only().value_or(0);
    // LLVM makes shifts of these.
    if (constant > 0 && (constant & (constant - 1)) == 0)
      return isNatural() ? rounded(ir_.CreateUDiv(a, b), ir_.CreateURem(a, b))
                         : rounded(ir_.CreateSDiv(a, b), ir_.CreateSRem(a, b));
    const auto [q, r] =
        ofMagnitudes(negatedIf(isNegative(dividend), a), negatedIf(isNegative(divisor), b));
    return rounded(negatedIf(ir_.CreateXor(isNegative(dividend), isNegative(divisor)), q),
                   negatedIf(isNegative(dividend), r));
  }

 private:
  Value* lowWord(Value* wide) { return ir_.CreateTrunc(wide, ir_.getInt64Ty()); }
  Value* widened(Value* word) { return ir_.CreateZExt(word, ir_.getInt128Ty()); }

  // The library is called only for a divisor that has two words.
  std::pair<Value*, Value*> ofMagnitudes(Value* a, Value* b) {
    const Bound largestWord = Range::unsignedWord().high;
    if (std::max(dividend.range.magnitude(), divisor.range.magnitude()) <= largestWord)
      return {widened(ir_.CreateUDiv(lowWord(a), lowWord(b))),
              widened(ir_.CreateURem(lowWord(a), lowWord(b)))};
    if (divisor.range.magnitude() <= largestWord) {
      if (!divisor.range.only()) return byWord(a, lowWord(b));
      // One word is divided by a constant with a product.
      Value* q = ir_.choose(
          ir_.CreateIsNull(highWord(a)),
          [&] { return widened(ir_.CreateUDiv(lowWord(a), lowWord(b))); },
          [&] { return byWord(a, lowWord(b)).first; });
      return {q, widened(ir_.CreateSub(lowWord(a), ir_.CreateMul(lowWord(q), lowWord(b))))};
    }
    Value* q = ir_.choose(
        ir_.CreateIsNull(highWord(b)), [&] { return byWord(a, lowWord(b)).first; },
        [&] { return ir_.CreateUDiv(a, b); });
    return {q, ir_.CreateSub(a, ir_.CreateMul(q, b))};
  }

  // Long division, in two digits.
  std::pair<Value*, Value*> byWord(Value* a, Value* b) {
    Value* high = highWord(a);
    Value* upper = ir_.choose(
        ir_.CreateICmpUGE(high, b), [&] { return ir_.CreateUDiv(high, b); },
        [&] { return ir_.getInt64(0); });
    const auto [q, r] = divideTwoWords(ir_.CreateSub(high, ir_.CreateMul(upper, b)), lowWord(a), b);
    return {ir_.CreateOr(ir_.CreateShl(widened(upper), 64), widened(q)), widened(r)};
  }
};

}  // namespace

Value* lowerWideDivision(Emitter& emitter, const WordDivision& division) {
  return WideDivider(emitter, division).lower();
}

}  // namespace imp::codegen
