// Available expressions, a forward "must" analysis. An expression is available at a point if every
// path to that point has computed it, and none of its variables has changed since. After
// `x := a + b`, the expression a + b is available until a or b is assigned.
#include "analysis/kill_gen.h"

namespace imp::analysis {

Result availableExpressions(const Request& request) {
  const Expressions expressions(request.graph);
  return solve(
      request,
      {.symbol = "AE",
       .direction = Direction::Forward,
       .paths = Paths::Every,
       .facts = expressions.all,
       .extremal = [](const Routine&) { return Facts{}; },
       .killsFactsAbout = [](const Block& block) { return block.changed; },
       // After `x := x + 1`, the value that was computed is no longer that of x + 1.
       .gen = [&](const Block& block) { return expressions.evaluatedBy(block, block.changed); }});
}

}  // namespace imp::analysis
