// The instrumentation for --check-ranges, which tests range analysis at run time. This pass runs
// last, so it adds its assertions, written `!`, to exactly the code that would otherwise have run:
//
//   add.i32(i, 1)   =>   within.i32!(add.i32!(within.i32!(i, [0, 98]), 1), [1, 99])
//
// It asserts that each value lies in its recorded range, that no unchecked operation overflows,
// that no unchecked index is out of bounds, and that no unreachable code runs. If the compiler is
// correct, no assertion fails, and the meaning is unchanged.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {

static void assertIn(Node& node) {
  for (Node& operand : node.operands) assertIn(operand);
  if (node.check == Check::Wraps || node.type == boolean || node.op == Op::Constant) return;
  if ((node.isArithmetic() || node.op == Op::Element) && node.check != Check::Exits)
    node.check = Check::Asserts;
  const Range range = node.range();
  if (node.isTransparent() || node.type == anyInteger || node.type.range().within(range)) return;
  node = guarded(std::move(node), range);
  node.check = Check::Asserts;
}

void assertRanges(Function& function) {
  if (!function.plan.tuning.checksRanges) return;
  forEachStatement(function.body, [](Statement& statement) {
    statement.isAsserted = statement.kind == Kind::Exit && !statement.isReached;
    for (Node& operand : statement.operands) assertIn(operand);
  });
}

}  // namespace imp::codegen::mir
