#include "codegen/lowering/word_expression.h"

#include <llvm/Support/SaveAndRestore.h>

#include "codegen/lowering/wide_division.h"
#include "codegen/lowering/word_division.h"

namespace imp::codegen {

using llvm::Value;

static const char* resultOf(Op op) {
  switch (op) {
    case Op::Negate: return "negation";
    case Op::Add: return "sum";
    case Op::Subtract: return "difference";
    case Op::Multiply: return "product";
    case Op::Divide: return "quotient";
    case Op::Remainder: return "remainder";
    case Op::Power: return "power";
    case Op::Element: return "element";
    default: return "";
  }
}

unsigned widthOf(Range range) {
  if (range.within(Range::ofBits(32))) return 32;
  return range.fitsWord() ? 64 : 128;
}

unsigned unsignedWidthOf(Range range) {
  if (range.within({0, Range::ofBits(33).high})) return 32;
  return range.within(Range::unsignedWord()) ? 64 : widthOf(range);
}

Value* WordExpressions::resized(Value* value, Range range, unsigned width) {
  llvm::Type* type = ir_.getIntNTy(width);
  return range.isNatural() ? ir_.CreateZExtOrTrunc(value, type)
                           : ir_.CreateSExtOrTrunc(value, type);
}

Value* WordExpressions::integer(const Expr& expr, unsigned width) {
  const auto [range, checked, wraps] = facts_[expr];
  Value* value = nullptr;
  if (expr.op == Op::Variable) {
    value = surroundings_.read(expr.slot);
  } else if (expr.op == Op::Constant || expr.op == Op::Oversize) {
    if (checked) surroundings_.giveUpIf(ir_.getTrue());
    return ir_.integer(checked ? 0 : range.low, ir_.getIntNTy(width));
  } else if (expr.op == Op::Length) {
    value = integer(*expr.left, 64);
  } else if (expr.op == Op::Element) {
    value = ir_.mark(ir_.CreateLoad(ir_.getInt64Ty(), placeOf(expr, word(*expr.left))),
                     expr.right->slot);
  } else if (expr.op == Op::Power) {
    value = power(expr);
  } else if (expr.isDivision()) {
    value = division(expr, width);
  } else {
    value = checked ? checkedOperation(expr) : operation(expr, width);
  }
  if (llvm::isa<llvm::Instruction>(value) && !value->hasName()) value->setName(resultOf(expr.op));
  return resized(checksRanges_ ? asAnalysed(value, range) : value, range, width);
}

Value* WordExpressions::asAnalysed(Value* value, Range range) {
  // With no upper bound, a natural number may use the top bit.
  if (!range.isNatural() || range.isBounded() || !value->getType()->isIntegerTy(128))
    ir_.requireAnalysed(ir_.isOutside(resized(value, range, 128), {}, range));
  return value;
}

Value* WordExpressions::word(const Expr& expr) {
  const Range range = facts_.rangeOf(&expr);
  if (range.fitsWord()) return integer(expr, 64);
  Value* wide = integer(expr, 128);
  surroundings_.giveUpIf(ir_.isOutside(wide, range, Range::word()));
  return ir_.CreateTrunc(wide, ir_.getInt64Ty());
}

Value* WordExpressions::lowBits(const Expr& expr, unsigned width) {
  const Range range = facts_.rangeOf(&expr);
  if (!facts_[expr].wraps)
    return resized(integer(expr, std::max(unsignedWidthOf(range), width)), range, width);
  if (expr.constant) {
    const mpz_class bits = *expr.constant & ((mpz_class(1) << width) - 1);
    return ir_.getInt(llvm::APInt(width, bits.get_str(), 10));
  }
  Value* left = lowBits(*expr.left, width);
  if (expr.op == Op::Negate) return ir_.CreateNeg(left);
  Value* right = lowBits(*expr.right, width);
  if (expr.op == Op::Multiply) return ir_.CreateMul(left, right);
  return expr.op == Op::Add ? ir_.CreateAdd(left, right) : ir_.CreateSub(left, right);
}

// The operands and the result all fit the width, so the flags promise nothing that is not so.
Value* WordExpressions::operation(const Expr& expr, unsigned wanted) {
  Range all = hull(facts_.rangeOf(&expr), facts_.rangeOf(expr.left));
  if (expr.right) all = hull(all, facts_.rangeOf(expr.right));
  const unsigned width =
      checksRanges_ ? 128 : std::max(unsignedWidthOf(all), std::min(wanted, 64U));
  const bool fitsSigned = widthOf(all) <= width && all.isBounded() && !checksRanges_;
  const bool fitsUnsigned = all.isNatural() && !checksRanges_;
  Value* left = integer(*expr.left, width);
  if (expr.op == Op::Negate) return ir_.CreateNeg(left, "", fitsSigned);
  Value* right = integer(*expr.right, width);
  if (expr.op == Op::Add) return ir_.CreateAdd(left, right, "", fitsUnsigned, fitsSigned);
  if (expr.op == Op::Subtract) return ir_.CreateSub(left, right, "", fitsUnsigned, fitsSigned);
  return ir_.CreateMul(left, right, "", fitsUnsigned, fitsSigned);
}

Value* WordExpressions::checkedOperation(const Expr& expr) {
  const unsigned width = std::max(widthOf(facts_.rangeOf(&expr)), 64U);
  if (const std::optional<Scaling> scaling = asScaling(expr, width)) {
    Value* operand = integer(*scaling->operand, width);
    surroundings_.giveUpIf(
        ir_.isOutside(operand, facts_.rangeOf(scaling->operand), scaling->allowed()));
    return ir_.CreateMul(operand, ir_.integer(scaling->factor, operand->getType()));
  }
  Value* left = expr.op == Op::Negate ? ir_.getIntN(width, 0) : integer(*expr.left, width);
  Value* right = integer(expr.op == Op::Negate ? *expr.left : *expr.right, width);
  Value* result = ir_.withOverflow(expr.op, left, right);
  surroundings_.giveUpIf(ir_.CreateExtractValue(result, 1, "overflows"));
  return ir_.CreateExtractValue(result, 0);
}

Value* WordExpressions::division(const Expr& expr, unsigned wanted) {
  const Range left = facts_.rangeOf(expr.left);
  const Range right = facts_.rangeOf(expr.right);
  if (facts_[*expr.left].wraps) {
    const unsigned width = unsignedWidthOf({0, right.low - 1});
    return ir_.CreateAnd(lowBits(*expr.left, width),
                         ir_.integer(right.low - 1, ir_.getIntNTy(width)));
  }
  if (!hull(right, facts_.rangeOf(&expr)).fitsWord() ||
      (!left.fitsWord() && hull(left, right).within(Range::unsignedWord()) &&
       facts_.arithmetic() == Arithmetic::TwoWords)) {
    const Operand dividend{integer(*expr.left, 128), left};
    return lowerWideDivision(ir_, {dividend,
                                   {integer(*expr.right, 128), right},
                                   expr.op == Op::Divide,
                                   surroundings_.giveUpIf,
                                   nullptr,
                                   false});
  }
  // The smallest integer of a width has no quotient by -1 in that width.
  const unsigned needed = widthOf(hull(hull(left, right), meet(-left, Range::word())));
  const unsigned width = right.only() ? std::max(needed, std::min(wanted, 64U)) : needed;
  const Operand dividend{integer(*expr.left, width), left};
  const Operand divisor{integer(*expr.right, std::min(width, 64U)), right};
  Value* reciprocal =
      expr.right->op == Op::Variable ? surroundings_.reciprocal(expr.right->slot) : nullptr;
  return lowerDivision(ir_, {dividend, divisor, expr.op == Op::Divide, surroundings_.giveUpIf,
                             reciprocal, inComparison_});
}

// Seen as unsigned, a negative index is past any length.
Value* WordExpressions::placeOf(const Expr& element, Value* index) {
  const Slot array = element.right->slot;
  Value* isOutside = ir_.CreateICmpUGE(index, integer(*element.right, 64));
  if (!llvm::is_contained(inBounds, &element)) {
    surroundings_.giveUpIf(isOutside);
  } else if (checksRanges_) {
    ir_.requireAnalysed(isOutside);
  }
  return ir_.CreateInBoundsGEP(ir_.getInt64Ty(), surroundings_.elements(array), index);
}

void WordExpressions::store(const Expr& update) {
  Value* index = word(*update.left->left);
  Value* value = word(*update.right);
  ir_.mark(ir_.CreateStore(value, placeOf(*update.left, index)), update.left->right->slot);
}

Value* WordExpressions::power(const Expr& expr) {
  Value* result = ir_.local(ir_.getInt64Ty());
  Value* base = word(*expr.left);
  surroundings_.giveUpIf(
      ir_.CreateIsNull(ir_.ask("imp_try_power", {result, base, word(*expr.right)})));
  return ir_.CreateLoad(ir_.getInt64Ty(), result);
}

Value* WordExpressions::input() {
  Value* word = ir_.local(ir_.getInt64Ty());
  surroundings_.giveUpIf(ir_.CreateIsNull(ir_.ask("imp_try_input", {word})));
  return ir_.CreateLoad(ir_.getInt64Ty(), word);
}

Value* WordExpressions::comparison(const Expr& expr) {
  const auto isBeyond = [&](const Expr* side) {
    return isBeyondTwoWords(*side) && !facts_[*side].checked;
  };
  if (isBeyond(expr.left) || isBeyond(expr.right)) {
    const auto standIn = [&](const Expr* side) {
      if (!isBeyond(side)) integer(*side, 128);
      return ir_.integer(isBeyond(side) ? sgn(*side->constant) : 0, ir_.getInt32Ty());
    };
    Value* left = standIn(expr.left);
    return ir_.compare(expr.relation, left, standIn(expr.right));
  }
  const Range both = hull(facts_.rangeOf(expr.left), facts_.rangeOf(expr.right));
  const unsigned width = unsignedWidthOf(both);
  const llvm::SaveAndRestore comparing(inComparison_, true);
  Value* left = integer(*expr.left, width);
  return ir_.compare(expr.relation, left, integer(*expr.right, width), widthOf(both) <= width);
}

Value* WordExpressions::condition(const Expr& expr) {
  if (expr.op == Op::Not) return ir_.CreateNot(condition(*expr.left));
  if (expr.op == Op::Compare) return comparison(expr);
  Value* left = condition(*expr.left);
  const auto right = [&] { return condition(*expr.right); };
  if (ir_.settings().semantics.logic == Logic::Strict) {
    return expr.op == Op::And ? ir_.CreateAnd(left, right()) : ir_.CreateOr(left, right());
  }
  return ir_.choose(expr.op == Op::And ? left : ir_.CreateNot(left), right,
                    [&] { return ir_.getInt1(expr.op == Op::Or); });
}

}  // namespace imp::codegen
