#include "codegen/analysis/facts.h"

namespace imp::codegen {

std::optional<Scaling> asScaling(const Expr& expr) {
  if (expr.op != Op::Multiply) return std::nullopt;
  for (const auto& [factor, operand] :
       {std::pair{expr.left, expr.right}, {expr.right, expr.left}}) {
    if (factor->op == Op::Constant && *factor->constant >= 2 && *factor->constant <= 9) {
      return Scaling{operand, factor->constant->get_si()};
    }
  }
  return std::nullopt;
}

// A 128-bit value is of use where a comparison or a division brings it back to a word.
Range Facts::evaluate(const Expr& expr, Lookup variable, bool mayBeWide) {
  const bool passesWide = mayBeWide && (expr.op == Op::Add || expr.op == Op::Subtract);
  const bool rightMayBeWide = passesWide || expr.op == Op::Compare;
  Range left;
  Range right;
  if (expr.left) left = evaluate(*expr.left, variable, rightMayBeWide || expr.isDivision());
  if (expr.right) right = evaluate(*expr.right, variable, rightMayBeWide);
  if (expr.isCondition()) return {};

  Fact fact{expr.op == Op::Variable ? variable(expr.slot) : exactRange(expr, left, right)};
  if (arithmetic_ == Arithmetic::Words) {
    fact = onWords(expr, fact.range, mayBeWide && settings_.limits.maxBits >= 128);
  }
  // No run gets past this expression, so anything may be said of it.
  if (fact.range.isEmpty()) fact.range = Range::word();
  facts_[&expr] = fact;
  return fact.range;
}

Range Facts::exactRange(const Expr& expr, Range left, Range right) const {
  const bool dividesByZero = right.has(0) && arithmetic_ == Arithmetic::Exact &&
                             settings_.semantics.zeroDivision == ZeroDivision::Zero;
  switch (expr.op) {
    case Op::Constant: return Range::of(*expr.constant);
    case Op::Negate: return -left;
    case Op::Add: return left + right;
    case Op::Subtract: return left - right;
    case Op::Multiply: return isSquare(expr) ? square(left) : left * right;
    case Op::Divide:
      return hull(quotient(left, right, division()), dividesByZero ? Range{0, 0} : Range::none());
    case Op::Remainder:
      return hull(remainder(left, right, division()), dividesByZero ? left : Range::none());
    case Op::Length: return meet(left, {0, runtime::longestArray});
    default: return {};
  }
}

Fact Facts::onWords(const Expr& expr, Range exact, bool mayBeWide) const {
  const bool isSum = expr.op == Op::Add || expr.op == Op::Subtract;
  if (isSum && !(rangeOf(expr.left).fitsWord() && rangeOf(expr.right).fitsWord())) {
    return {exact, !exact.isBounded()};
  }
  if (exact.fitsWord()) return {exact, false};
  if (const std::optional<Scaling> scaling = asScaling(expr)) {
    return {meet(exact, scaling->allowed() * Range{scaling->factor, scaling->factor}), true};
  }
  if (mayBeWide && exact.isBounded() && (expr.op == Op::Multiply || expr.op == Op::Constant)) {
    return {exact, false};
  }
  return {meet(exact, Range::word()), true};
}

}  // namespace imp::codegen
