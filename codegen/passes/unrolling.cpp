// Full unrolling of a short loop with constant bounds. The counter is then a constant in each copy
// of the body. That narrows the ranges, and lets LLVM's value numbering find the subexpressions
// that iterations have in common:
//
//   d := -1; loop { test d <= 1; B }   =>   d := -1; unrolled { test; B; test; B; test; B; test }
//
// Each copy keeps the loop's test, and a side exit follows the last copy. The meaning is therefore
// preserved even if the trip count is wrong.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {
namespace {

bool hasConstantBounds(const Statement& loop) {
  const Statement& test = loop.body.front();
  if (test.kind != Kind::Test || test.operands[0].op != Op::Compare) return false;
  return llvm::all_of(test.operands[0].operands, [&](const Node& side) {
    return side.range().only() ||
           (side.bare().op == Op::Read && loop.loop.entry[side.bare().local].only());
  });
}

bool isWorthUnrolling(const Statement& loop, const Function& function) {
  const Tuning& tuning = function.plan.tuning;
  if (loop.kind != Kind::Loop || !loop.isReached || loop.step == &function.region.root() ||
      loop.loop.trips > tuning["most-unrolled"] || loop.step->calls || !isInnermost(loop) ||
      !hasConstantBounds(loop))
    return false;
  Bound size = 0;
  forEachNodeIn(loop.body, [&](const Node& node) { size += node.isTransparent() ? 0 : 1; });
  return size * loop.loop.trips <= tuning["heaviest-unrolling"];
}

}  // namespace

void unrollLoops(Function& function) {
  rewriteStatements(function.body, [&](Statement loop, Statements& out) {
    if (!isWorthUnrolling(loop, function)) return out.push_back(std::move(loop));
    const Statement head{.kind = Kind::Mark, .step = loop.step, .state = loop.state};
    Statement unrolled{.kind = Kind::Unrolled, .step = loop.step};
    // Range analysis will find that the last copy's test fails, and the rest of that copy is then
    // removed.
    for (Bound count = 0; count <= loop.loop.trips; ++count) {
      unrolled.body.push_back(head);
      llvm::append_range(unrolled.body, loop.body);
    }
    unrolled.body.push_back({.kind = Kind::Exit, .step = loop.step, .state = loop.state});
    out.push_back(std::move(unrolled));
  });
}

}  // namespace imp::codegen::mir
