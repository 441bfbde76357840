// Headroom guards. Each rewrite adds a cheap guard that keeps a value well inside its type, so that
// check elimination can remove more expensive checks:
//
//   loop { s := add?(s, 1) }   =>   guard -2^62 <= s < 2^62; loop { s := add?(s, 1) }
//   mul?(x, 3)                 =>   mul?(within?(x, ±2^61), 3)
//   add.i128(a, b)             =>   i128(add.i64?(a, b))        where a and b are words
//
// In the first example, the loop's trip count shows that `s` changes by less than 2^61, so one
// guard before the loop replaces a check in every iteration.
//
// An added guard can only send more runs to generic code, so it never changes the meaning.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

void guardSums(const Statement& loop, const Function& function, Statements& out) {
  constexpr Range headroom = Range::ofBits(63);
  for (const auto [index, entry, change] : llvm::enumerate(loop.loop.entry, loop.loop.change)) {
    if (!loop.state->live[index] || (entry + change).fitsWord() ||
        !change.within(Range::ofBits(62)) || meet(entry, headroom).isEmpty())
      continue;
    const auto limit = [&, index = index](Relation relation, Bound bound) {
      return compared(relation, read(function, index), constant(bound, i64));
    };
    const Node isInside = operation(Op::And, boolean, limit(Relation::GreaterEqual, headroom.low),
                                    limit(Relation::LessEqual, headroom.high));
    out.push_back(
        {.kind = Kind::Guard, .step = loop.step, .operands = {isInside}, .state = loop.state});
  }
}

// Guards the other operand of a product by a small constant. The product then costs one `lea` or
// shift, and leaves room for a following addition.
void guardScaling(Node& product) {
  const Range factors{2, product.type == i64 ? 9 : Range::word().high};
  for (const int side : {0, 1}) {
    const Node& factor = product.operands[side].bare();
    if (factor.op != Op::Constant || !factor.bounds.within(factors)) continue;
    const Bound limit = (Bound{3} << (product.type.bits - 3)) / factor.bounds.low;
    Node& operand = product.operands[1 - side];
    operand = guarded(std::move(operand), {-limit, limit});
    operand.source = product.source;
    return;
  }
}

void sumInOneWord(Node& sum) {
  for (Node& operand : sum.operands)
    operand = converted(guarded(std::move(operand), Range::word()), i64);
  sum.type = i64;
  sum = converted(std::move(sum), i128);
}

void addGuards(Node& node, const Function& function) {
  for (Node& operand : node.operands) addGuards(operand, function);
  const auto isWord = [](const Node& each) { return each.range().fitsWord(); };
  if (node.op == Op::Multiply && !node.type.holds(node.exact)) guardScaling(node);
  if ((node.op == Op::Add || node.op == Op::Subtract) && node.type == i128 && !isWord(node) &&
      function.arithmetic == Arithmetic::Words && llvm::all_of(node.operands, isWord))
    sumInOneWord(node);
}

}  // namespace

void addHeadroomGuards(Function& function) {
  rewriteStatements(function.body, [&](Statement statement, Statements& out) {
    for (Node& operand : statement.operands) {
      if (statement.isReached) addGuards(operand, function);
    }
    // A side exit in front of the root loop would lead straight back to it.
    if (statement.kind == Kind::Loop && statement.isReached && isInnermost(statement) &&
        statement.step != &function.region.root() && function.arithmetic == Arithmetic::Words)
      guardSums(statement, function, out);
    out.push_back(std::move(statement));
  });
}

}  // namespace imp::codegen::mir
