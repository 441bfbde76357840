// Very busy expressions, a backward "must" analysis. An expression is very busy at a point if every
// path from that point computes it before any of its variables changes. Before
// `if b then x := a + 1 else y := a + 1`, the expression a + 1 is very busy.
#include "analysis/kill_gen.h"

namespace imp::analysis {

Result veryBusyExpressions(const Request& request) {
  const Expressions expressions(request.graph);
  // `x := x + 1` computes x + 1 before x changes. A call in the block may come first, though.
  const auto gen = [&](const Block& block) {
    return expressions.evaluatedBy(block, block.changedByCalls);
  };
  return solve(request, {.symbol = "VB",
                         .direction = Direction::Backward,
                         .paths = Paths::Every,
                         .facts = expressions.all,
                         .extremal = [](const Routine&) { return Facts{}; },
                         .killsFactsAbout = [](const Block& block) { return block.changed; },
                         .gen = gen});
}

}  // namespace imp::analysis
