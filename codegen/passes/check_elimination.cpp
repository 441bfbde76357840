// Check elimination. A check is removed if the ranges of its operands show that it cannot fail:
//
//   add.i64?(i, 1)   =>   add.i64(i, 1)       where i is in [0, 99]
//   nonzero?(d)      =>   d                   where d is in [1, 9]
//
// Such a check excluded no value, so removing it changes neither the behaviour nor any range, and
// the recorded ranges remain inductive.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

bool cannotFail(const Node& node) {
  if (node.isArithmetic()) return node.type.holds(node.exact);
  if (node.isDivision()) return !mayOverflow(node) && node.exact.within(node.type.range());
  if (node.op == Op::Within) return node.exact.within(node.bounds);
  if (node.op == Op::NonZero) return !node.operands[0].range().has(0);
  return node.op == Op::Element &&
         node.operands[0].range().within({0, node.operands[1].range().low - 1});
}

// The product of two unsigned words fits in an unsigned 128-bit integer, even with a third word
// added. If the node has that form, gives it that type and removes its check.
bool makeUnsigned(Node& node, bool mayBeSum) {
  const auto isWord = [](const Node& each) { return u64.holds(each.range()); };
  const bool fits = node.op == Op::Multiply
                        ? llvm::all_of(node.operands, isWord)
                        : mayBeSum && node.op == Op::Add && isWord(node.operands[1]) &&
                              makeUnsigned(node.operands[0], false);
  if (!fits) return false;
  node.type = u128;
  node.check = Check::None;
  for (Node& operand : node.operands) operand = converted(std::move(operand), u128);
  return true;
}

void eliminateIn(Node& node) {
  for (Node& operand : node.operands) eliminateIn(operand);
  // The dividend may be unsigned if the result is sure to fit the signed type again. That holds for
  // a remainder by a natural number, and for a quotient by at least 2.
  if (node.isDivision() && node.type == i128 && node.operands[0].check == Check::Exits &&
      node.operands[1].range().low >= (node.op == Op::Divide ? 2 : 0))
    makeUnsigned(node.operands[0], true);
  if (node.check != Check::Exits || !cannotFail(node)) return;
  node.check = Check::None;
  if (node.isTransparent()) node = Node(std::move(node.operands[0]));
}

}  // namespace

void eliminateChecks(Function& function) {
  forEachStatement(function.body, [](Statement& statement) {
    for (Node& operand : statement.operands) eliminateIn(operand);
  });
}

}  // namespace imp::codegen::mir
