#include "codegen/analysis/facts.h"

namespace imp::codegen {
namespace {

bool keepsLowBits(const Expr& expr) {
  return expr.op == Op::Constant || (expr.op >= Op::Negate && expr.op <= Op::Multiply);
}

}  // namespace

std::optional<Scaling> asScaling(const Expr& expr, unsigned width) {
  if (expr.op != Op::Multiply) return std::nullopt;
  const std::int64_t largest = width == 64 ? 9 : INT64_MAX;
  for (const auto& [factor, operand] :
       {std::pair{expr.left, expr.right}, {expr.right, expr.left}}) {
    if (factor->op == Op::Constant && *factor->constant >= 2 && *factor->constant <= largest) {
      return Scaling{operand, factor->constant->get_si(), width};
    }
  }
  return std::nullopt;
}

void Facts::evaluate(const Expr& expr, Lookup variable, Arithmetic arithmetic) {
  current_ = arithmetic;
  visit(expr, variable, Room::Word);
}

// A natural divisor leaves the top bit of the dividend free, unless the quotient needs it too.
Facts::Room Facts::roomOfDividend(const Expr& division) const {
  const Range divisor = rangeOf(division.right);
  return divisor.low >= (division.op == Op::Divide ? 2 : 0) ? Room::Unsigned : Room::Signed;
}

// A 128-bit value is of use where a comparison or a division brings it back to a word.
Range Facts::visit(const Expr& expr, Lookup variable, Room room) {
  Room inner = expr.op == Op::Compare ? Room::Signed : Room::Word;
  if (expr.op == Op::Add || expr.op == Op::Subtract) inner = std::min(room, Room::Signed);
  const Range right = expr.right ? visit(*expr.right, variable, inner) : Range{};
  if (expr.isDivision()) inner = roomOfDividend(expr);
  // (2^64 - 1)^2 leaves room to add one more word.
  if (expr.op == Op::Add && right.within(Range::unsignedWord()) && expr.left->op == Op::Multiply)
    inner = room;
  Range left = expr.left ? visit(*expr.left, variable, inner) : Range{};
  for (const Expr* side : {expr.left, expr.right}) {
    if (expr.op == Op::Compare && isBeyondTwoWords(*side) &&
        !(expr.left->constant && expr.right->constant))
      facts_[side] = {Range::of(*side->constant)};
  }
  if (expr.isCondition()) return {};
  if (expr.op == Op::Remainder && current_ != Arithmetic::Exact) {
    takeLowBits(expr);
    left = rangeOf(expr.left);
  }

  Fact fact{expr.op == Op::Variable
                ? variable(expr.slot).range
                : meet(exactRange(expr, left, right), relatedRange(expr, variable))};
  if (current_ == Arithmetic::Words)
    fact = onWords(expr, fact.range, plan_.settings.limits.maxBits >= 128 ? room : Room::Word);
  if (current_ == Arithmetic::TwoWords) fact = onTwoWords(expr, fact.range, room);
  // No run gets past this expression, so anything may be said of it.
  if (fact.range.isEmpty())
    fact.range = fact.checked && current_ == Arithmetic::TwoWords ? Range{} : Range::word();
  facts_[&expr] = fact;
  return fact.range;
}

Range Facts::exactRange(const Expr& expr, Range left, Range right) const {
  const Semantics& semantics = plan_.settings.semantics;
  const bool dividesByZero =
      right.has(0) && current_ == Arithmetic::Exact && semantics.zeroDivision == ZeroDivision::Zero;
  switch (expr.op) {
    case Op::Constant: return Range::of(*expr.constant);
    case Op::Negate: return -left;
    case Op::Add: return left + right;
    case Op::Subtract: return left - right;
    case Op::Multiply: return isSquare(expr) ? square(left) : left * right;
    case Op::Divide:
      return hull(quotient(left, right, semantics.division),
                  dividesByZero ? Range{0, 0} : Range::none());
    case Op::Remainder:
      return hull(remainder(left, right, semantics.division), dividesByZero ? left : Range::none());
    case Op::Length: return meet(left, {0, runtime::longestArray});
    case Op::Element:
      if (const auto& elements = plan_.homes[expr.right->slot].elements)
        return {elements->first, elements->second};
      return {};
    default: return {};
  }
}

// For x <= n: n - x is natural; and if x and k are natural, x * k / n is at most k.
Range Facts::relatedRange(const Expr& expr, Lookup variable) const {
  const auto isAtMost = [&](const Expr* x, const Expr* n) {
    return x->op == Op::Variable && n->op == Op::Variable && variable(x->slot).atMost == n->slot;
  };
  if (expr.op == Op::Subtract && isAtMost(expr.right, expr.left)) return {0, unbounded};
  if (expr.op != Op::Divide || expr.left->op != Op::Multiply) return {};
  const Expr& product = *expr.left;
  for (const auto& [x, k] :
       {std::pair{product.left, product.right}, {product.right, product.left}}) {
    if (isAtMost(x, expr.right) && rangeOf(x).isNatural() && rangeOf(k).isNatural())
      return {0, rangeOf(k).high};
  }
  return {};
}

Fact Facts::onWords(const Expr& expr, Range exact, Room room) const {
  const bool isSum = expr.op == Op::Add || expr.op == Op::Subtract;
  if (isSum && !(rangeOf(expr.left).fitsWord() && rangeOf(expr.right).fitsWord())) {
    return {exact, !exact.isBounded()};
  }
  if (exact.fitsWord()) return {exact, false};
  if (const std::optional<Scaling> scaling = asScaling(expr, 64)) {
    return {meet(exact, scaling->allowed() * Range{scaling->factor, scaling->factor}), true};
  }
  if (room != Room::Word && exact.isBounded() &&
      (expr.op == Op::Multiply || expr.op == Op::Constant)) {
    return {exact, false};
  }
  return {meet(exact, Range::word()), true};
}

Fact Facts::onTwoWords(const Expr& expr, Range exact, Room room) const {
  if (expr.op == Op::Element || expr.op == Op::Power) return onWords(expr, exact, Room::Word);
  if (exact.isBounded() || expr.op == Op::Variable || expr.isDivision()) return {exact, false};
  const auto isUnsignedProduct = [&](const Expr& each) {
    return each.op == Op::Multiply &&
           hull(rangeOf(each.left), rangeOf(each.right)).within(Range::unsignedWord());
  };
  const bool fitsUnsigned =
      isUnsignedProduct(expr) || (expr.op == Op::Add && isUnsignedProduct(*expr.left) &&
                                  rangeOf(expr.right).within(Range::unsignedWord()));
  if (room == Room::Unsigned && fitsUnsigned) return {exact, false};
  if (const std::optional<Scaling> scaling = asScaling(expr, 128))
    return {meet(exact, scaling->allowed() * Range{scaling->factor, scaling->factor}), true};
  return {exact, true};
}

// The range that a sum of products has with no checks, and the most bits that a part of it can
// have.
std::pair<Range, std::uint64_t> Facts::unwrapped(const Expr& expr) const {
  if (!keepsLowBits(expr)) return {rangeOf(&expr), 128};
  if (expr.constant)
    return {Range::of(*expr.constant), mpz_sizeinbase(expr.constant->get_mpz_t(), 2)};
  const auto [left, leftBits] = unwrapped(*expr.left);
  const auto [right, rightBits] = expr.right ? unwrapped(*expr.right) : std::pair(Range{}, 0UL);
  return {exactRange(expr, left, right), leftBits + rightBits};
}

void Facts::wrap(const Expr& expr) {
  if (!keepsLowBits(expr)) return;
  if (expr.left) wrap(*expr.left);
  if (expr.right) wrap(*expr.right);
  facts_[&expr] = {exactRange(expr, expr.left ? rangeOf(expr.left) : Range{},
                              expr.right ? rangeOf(expr.right) : Range{}),
                   false, true};
}

// A remainder by 2^k that cannot be negative is the low k bits of the dividend.
void Facts::takeLowBits(const Expr& remainder) {
  const Expr& divisor = *remainder.right;
  if (!divisor.constant || *divisor.constant <= 0 ||
      mpz_popcount(divisor.constant->get_mpz_t()) != 1 || facts_[&divisor].checked)
    return;
  const auto [range, bits] = unwrapped(*remainder.left);
  if (!range.fitsWord() && bits <= plan_.settings.limits.maxBits &&
      (range.isNatural() || plan_.settings.semantics.division != Division::Truncate))
    wrap(*remainder.left);
}

}  // namespace imp::codegen
