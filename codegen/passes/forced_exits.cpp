// The instrumentation for --force-side-exits, which tests deoptimisation. An ordinary run never
// uses most of its frame states, so this pass adds guards that fail periodically:
//
//   x := 1   =>   guard chance(); x := 1
//
// If the frame state is correct, generic code continues exactly as the specialised code would have,
// and the meaning is unchanged.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {

void forceSideExits(Function& function) {
  const std::size_t period = function.plan.tuning.sideExitPeriod;
  // An expression has no statements to put guards between.
  if (period == 0 || function.region.root().body.empty()) return;
  rewriteStatements(function.body, [&](Statement statement, Statements& out) {
    // A loop gets no guard, because a side exit just before it may lead straight back to it.
    // Guarding every second statement is enough, and halves the compile time.
    if (statement.state && statement.step && statement.step->action != Action::Loop &&
        statement.isReached && (statement.step->id + period) % 2 == 0)
      out.push_back(
          {.kind = Kind::Guard, .operands = {{Op::Chance, boolean}}, .state = statement.state});
    out.push_back(std::move(statement));
  });
}

}  // namespace imp::codegen::mir
