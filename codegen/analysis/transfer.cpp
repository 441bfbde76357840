#include "codegen/analysis/transfer.h"

namespace imp::codegen::mir {
namespace {

bool isSquare(const Node& node) {
  return node.op == Op::Multiply && node.left().op == Op::Read &&
         node.right().reads(node.left().local);
}

std::optional<UpperBound> weaker(std::optional<UpperBound> a, std::optional<UpperBound> b) {
  if (!a || !b || a->local != b->local) return std::nullopt;
  return UpperBound{a->local, std::max(a->offset, b->offset)};
}

// Only small offsets are tracked, so their sums cannot overflow.
std::optional<UpperBound> movedBy(std::optional<UpperBound> bound, Bound distance) {
  if (!bound || !Range::ofBits(32).has(distance)) return std::nullopt;
  return UpperBound{bound->local, bound->offset + distance};
}

// The fact that a node is at most `times * local + offset`, for some given local.
struct LinearBound {
  Bound times;
  Range offset;  // Only its upper bound matters.
};

LinearBound linearBoundOf(const Node& node, Index local, const std::vector<Cell>& cells) {
  if (node.reads(local)) return {1, {0, 0}};
  for (const UpperBound bound :
       node.op == Op::Read ? upperBoundsOf(node.local, cells) : std::vector<UpperBound>{}) {
    if (bound.local == local) return {1, {bound.offset, bound.offset}};
  }
  if (node.op == Op::Remainder && node.right().reads(local) && node.operands[1].range().low > 0)
    return {1, {-1, -1}};
  if (node.op != Op::Add && node.op != Op::Subtract) return {0, node.range()};
  const LinearBound left = linearBoundOf(node.left(), local, cells);
  if (node.op == Op::Subtract) return {left.times, left.offset - node.operands[1].range()};
  const LinearBound right = linearBoundOf(node.right(), local, cells);
  return {left.times + right.times, left.offset + right.offset};
}

// After `last := n - 1`, a test that 0 <= last also shows that 1 <= n.
void raiseUpperBounds(Index local, Cells& cells) {
  const Range least{(*cells)[local].value.low, unbounded};
  for (const auto [upper, offset] : upperBoundsOf(local, *cells)) {
    Range& value = (*cells)[upper].value;
    value = meet(value, least - Range{offset, offset});
    if (value.isEmpty()) return cells.reset();
  }
}

// Adds the elements that are sure to be evaluated.
void addElements(const Node& node, std::vector<const Node*>& elements) {
  if (node.op == Op::Element) elements.push_back(&node);
  const bool isJunction = node.op >= Op::And && node.op <= Op::OrElse;
  for (const Node& operand : llvm::ArrayRef(node.operands).drop_back(isJunction ? 1 : 0))
    addElements(operand, elements);
}

}  // namespace

void join(Cells& cells, const Cells& other) {
  if (!other) return;
  if (!cells) return static_cast<void>(cells = other);
  for (auto [cell, more] : llvm::zip(*cells, *other)) {
    // Most cells are equal on both paths, and comparing them is much faster than joining them.
    if (cell.value != more.value) cell.value = hull(cell.value, more.value);
    if (cell.change != more.change) cell.change = hull(cell.change, more.change);
    if (cell.assigned != more.assigned) cell.assigned = hull(cell.assigned, more.assigned);
    if (cell.atMost) cell.atMost = weaker(cell.atMost, more.atMost);
  }
}

std::vector<UpperBound> upperBoundsOf(Index local, const std::vector<Cell>& cells) {
  constexpr std::size_t mostLinks = 4;
  std::vector<UpperBound> bounds;
  for (std::optional<UpperBound> next = cells[local].atMost;
       next && next->local != local && bounds.size() < mostLinks;
       next = movedBy(cells[next->local].atMost, next->offset))
    bounds.push_back(*next);
  return bounds;
}

std::optional<UpperBound> upperBoundOf(const Node& node) {
  if (node.op == Op::Read) return UpperBound{node.local};
  if (node.op == Op::Remainder && node.right().op == Op::Read && node.operands[1].range().low > 0)
    return UpperBound{node.right().local, -1};
  if ((node.op != Op::Add && node.op != Op::Subtract) || node.right().op != Op::Constant)
    return std::nullopt;
  const Bound distance = node.right().bounds.low;
  return movedBy(upperBoundOf(node.left()), node.op == Op::Add ? distance : -distance);
}

Range exactRange(const Node& node, const Function& function) {
  const Semantics& semantics = function.plan.settings.semantics;
  const Range left = node.operands.empty() ? Range{} : node.operands[0].range();
  const Range right = node.operands.size() < 2 ? Range{} : node.operands[1].range();
  const bool dividesByZero =
      right.has(0) && node.type == anyInteger && semantics.zeroDivision == ZeroDivision::Zero;
  switch (node.op) {
    case Op::Constant:
    case Op::Oversize: return node.bounds;
    case Op::Convert:
    case Op::Within:
    case Op::Wrap: return left;
    case Op::NonZero: return satisfying(left, Relation::NotEqual, {0, 0});
    case Op::Negate: return -left;
    case Op::Add: return left + right;
    case Op::Subtract: return left - right;
    case Op::Multiply: return isSquare(node) ? square(left) : left * right;
    case Op::Divide:
      return hull(quotient(left, right, semantics.division),
                  dividesByZero ? Range{0, 0} : Range::none());
    case Op::Remainder:
      return hull(remainder(left, right, semantics.division), dividesByZero ? left : Range::none());
    case Op::LowBits: return node.bounds;
    case Op::Power: return {};
    case Op::Element: return function.locals[node.right().local].elements;
    default: return node.type.range();
  }
}

Range relatedRange(const Node& node, const std::vector<Cell>& cells) {
  const auto isAtMost = [&](const Node& x, const Node& n) {
    return x.op == Op::Read && n.op == Op::Read &&
           llvm::any_of(upperBoundsOf(x.local, cells), [&](UpperBound bound) {
             return bound.local == n.local && bound.offset <= 0;
           });
  };
  if (node.op == Op::Subtract && isAtMost(node.right(), node.left())) return {0, unbounded};
  if (node.op != Op::Divide || node.left().op != Op::Multiply) return {};
  for (const int side : {0, 1}) {
    const Node& x = node.left().operands[side];
    const Range k = node.left().operands[1 - side].range();
    if (isAtMost(x.bare(), node.right()) && x.range().isNatural() && k.isNatural())
      return {0, k.high};
  }
  return {};
}

Range quotientsOf(const Node& remainder, const std::vector<Cell>& cells) {
  const Range a = remainder.operands[0].range();
  const Range b = remainder.operands[1].range();
  if (!a.isNatural() || b.low <= 0) return {};
  Range quotients = quotient(a, b, Division::Floor);
  if (remainder.right().op != Op::Read) return quotients;
  const auto [times, offset] = linearBoundOf(remainder.left(), remainder.right().local, cells);
  const Range related = Range{times, times} + quotient(offset, b, Division::Floor);
  return {0, std::max<Bound>(std::min(quotients.high, related.high), 0)};
}

std::optional<Range> changeOf(const Node& node, Index local) {
  if (node.reads(local)) return Range{0, 0};
  if (node.op != Op::Add && node.op != Op::Subtract) return std::nullopt;
  const Range right = node.operands[1].range();
  if (const auto change = changeOf(node.left(), local))
    return *change + (node.op == Op::Add ? right : -right);
  const auto change = node.op == Op::Add ? changeOf(node.right(), local) : std::nullopt;
  return change ? std::optional(*change + node.operands[0].range()) : std::nullopt;
}

void refine(const Node& node, Range allowed, Cells& cells) {
  allowed = meet(allowed, node.range());
  if (cells && node.op == Op::Read) {
    Range& value = (*cells)[node.local].value;
    allowed = value = meet(value, allowed);
    if (!allowed.isEmpty()) raiseUpperBounds(node.local, cells);
  }
  if (allowed.isEmpty()) cells.reset();
  if (!cells || (!node.isTransparent() && !node.isArithmetic())) return;
  const Node& first = node.operands.front();
  const Node& second = node.operands.back();
  if (node.operands.size() == 1) {
    refine(first, node.op == Op::Negate ? -allowed : allowed, cells);
  } else if (node.op == Op::Add) {
    refine(first, allowed - second.range(), cells);
    refine(second, allowed - first.range(), cells);
  } else if (node.op == Op::Subtract) {
    refine(first, allowed + second.range(), cells);
    refine(second, first.range() - allowed, cells);
  } else if (isSquare(node)) {
    refine(first, roots(allowed), cells);
  } else {
    // A factor is the exact quotient of the product by the other, if that is not zero.
    if (!second.range().has(0))
      refine(first, quotient(allowed, second.range(), Division::Truncate), cells);
    if (!first.range().has(0))
      refine(second, quotient(allowed, first.range(), Division::Truncate), cells);
  }
}

void refineIndices(const Statement& statement, Cells& cells) {
  std::vector<const Node*> elements;
  for (const Node& operand : statement.operands) addElements(operand, elements);
  Cells inBounds = elements.empty() ? std::nullopt : cells;
  for (const Node* element : elements)
    refine(element->operands[0], {0, element->operands[1].range().high - 1}, inBounds);
  if (inBounds) cells = std::move(inBounds);
}

}  // namespace imp::codegen::mir
