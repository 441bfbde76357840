#include "codegen/lowering/word_expression.h"

#include <llvm/Support/SaveAndRestore.h>

#include "codegen/lowering/word_division.h"

namespace imp::codegen {

using llvm::Value;

unsigned widthOf(Range range) {
  if (range.within(Range::ofBits(32))) return 32;
  return range.fitsWord() ? 64 : 128;
}

// Natural numbers have one more bit to use.
static unsigned unsignedWidthOf(Range range) {
  return range.within({0, Range::ofBits(33).high}) ? 32 : widthOf(range);
}

Value* WordExpressions::resized(Value* value, Range range, unsigned width) {
  llvm::Type* type = ir_.getIntNTy(width);
  return range.isNatural() ? ir_.CreateZExtOrTrunc(value, type)
                           : ir_.CreateSExtOrTrunc(value, type);
}

Value* WordExpressions::integer(const Expr& expr, unsigned width) {
  const auto [range, checked] = facts_[expr];
  Value* value = nullptr;
  if (expr.op == Op::Variable) {
    value = surroundings_.read(expr.slot);
  } else if (expr.op == Op::Constant || expr.op == Op::Oversize) {
    if (checked) surroundings_.giveUpIf(ir_.getTrue());
    return ir_.integer(checked ? 0 : range.low, ir_.getIntNTy(width));
  } else if (expr.op == Op::Length) {
    value = integer(*expr.left, 64);
  } else if (expr.op == Op::Element) {
    value = ir_.CreateLoad(ir_.getInt64Ty(), placeOf(expr, integer(*expr.left, 64)));
  } else if (expr.op == Op::Power) {
    value = power(expr);
  } else if (expr.isDivision()) {
    value = division(expr, width);
  } else {
    value = checked ? checkedOperation(expr) : operation(expr, width);
  }
  return resized(value, range, width);
}

// The operands and the result all fit the width, so the flags promise nothing that is not so.
Value* WordExpressions::operation(const Expr& expr, unsigned wanted) {
  Range all = hull(facts_.rangeOf(&expr), facts_.rangeOf(expr.left));
  if (expr.right) all = hull(all, facts_.rangeOf(expr.right));
  const unsigned width = std::max(unsignedWidthOf(all), std::min(wanted, 64U));
  const bool fitsSigned = widthOf(all) <= width;
  Value* left = integer(*expr.left, width);
  if (expr.op == Op::Negate) return ir_.CreateNSWNeg(left);
  Value* right = integer(*expr.right, width);
  if (expr.op == Op::Add) return ir_.CreateAdd(left, right, "", all.isNatural(), fitsSigned);
  if (expr.op == Op::Subtract) return ir_.CreateSub(left, right, "", all.isNatural(), fitsSigned);
  return ir_.CreateMul(left, right, "", all.isNatural(), fitsSigned);
}

Value* WordExpressions::checkedOperation(const Expr& expr) {
  if (const std::optional<Scaling> scaling = asScaling(expr)) {
    Value* operand = integer(*scaling->operand, 64);
    surroundings_.giveUpIf(
        ir_.isOutside(operand, facts_.rangeOf(scaling->operand), scaling->allowed()));
    return ir_.CreateMul(operand, ir_.integer(scaling->factor, operand->getType()));
  }
  const unsigned width = std::max(widthOf(facts_.rangeOf(&expr)), 64U);
  Value* left = expr.op == Op::Negate ? ir_.getInt64(0) : integer(*expr.left, width);
  Value* right = integer(expr.op == Op::Negate ? *expr.left : *expr.right, width);
  llvm::Intrinsic::ID intrinsic = llvm::Intrinsic::ssub_with_overflow;
  if (expr.op == Op::Add) intrinsic = llvm::Intrinsic::sadd_with_overflow;
  if (expr.op == Op::Multiply) intrinsic = llvm::Intrinsic::smul_with_overflow;
  Value* result = ir_.CreateBinaryIntrinsic(intrinsic, left, right);
  surroundings_.giveUpIf(ir_.CreateExtractValue(result, 1));
  return ir_.CreateExtractValue(result, 0);
}

Value* WordExpressions::division(const Expr& expr, unsigned wanted) {
  const Range left = facts_.rangeOf(expr.left);
  const Range right = facts_.rangeOf(expr.right);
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
  surroundings_.giveUpIf(ir_.CreateICmpUGE(index, integer(*element.right, 64)));
  Value* first = surroundings_.elements ? surroundings_.elements(array) : ir_.loadElements(array);
  return ir_.CreateInBoundsGEP(ir_.getInt64Ty(), first, index);
}

void WordExpressions::store(const Expr& update) {
  Value* index = integer(*update.left->left, 64);
  Value* value = integer(*update.right, 64);
  ir_.CreateStore(value, placeOf(*update.left, index));
}

Value* WordExpressions::power(const Expr& expr) {
  Value* word = ir_.local(ir_.getInt64Ty());
  Value* base = integer(*expr.left, 64);
  surroundings_.giveUpIf(
      ir_.CreateIsNull(ir_.ask("imp_try_power", {word, base, integer(*expr.right, 64)})));
  return ir_.CreateLoad(ir_.getInt64Ty(), word);
}

Value* WordExpressions::input() {
  Value* word = ir_.local(ir_.getInt64Ty());
  surroundings_.giveUpIf(ir_.CreateIsNull(ir_.ask("imp_try_input", {word})));
  return ir_.CreateLoad(ir_.getInt64Ty(), word);
}

Value* WordExpressions::condition(const Expr& expr) {
  if (expr.op == Op::Not) return ir_.CreateNot(condition(*expr.left));
  if (expr.op == Op::Compare) {
    const Range both = hull(facts_.rangeOf(expr.left), facts_.rangeOf(expr.right));
    const unsigned width = unsignedWidthOf(both);
    const llvm::SaveAndRestore comparing(inComparison_, true);
    Value* left = integer(*expr.left, width);
    return ir_.compare(expr.relation, left, integer(*expr.right, width), widthOf(both) <= width);
  }
  Value* left = condition(*expr.left);
  const auto right = [&] { return condition(*expr.right); };
  if (ir_.settings().semantics.logic == Logic::Strict) {
    return expr.op == Op::And ? ir_.CreateAnd(left, right()) : ir_.CreateOr(left, right());
  }
  return ir_.choose(expr.op == Op::And ? left : ir_.CreateNot(left), right,
                    [&] { return ir_.getInt1(expr.op == Op::Or); });
}

}  // namespace imp::codegen
