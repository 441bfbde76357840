// Forced side exits, for testing. Most frame states are never used by a real run, so this adds
// guards that fail now and then:
//
//   x := 1   =>   guard chance(); x := 1
//
// Generic code does the same as the code that it takes over from, if the frame state is right.
#include "codegen/passes/passes.h"

namespace imp::codegen::mir {

void forceSideExits(Function& function) {
  const std::size_t period = function.plan.tuning.sideExitPeriod;
  // An expression has no statements to put guards between.
  if (period == 0 || function.region.root().body.empty()) return;
  rewriteStatements(function.body, [&](Statement statement, Statements& out) {
    // A side exit in front of a loop may lead straight back to it. Every second statement is
    // enough, and halves the time to compile.
    if (statement.state && statement.step && statement.step->action != Action::Loop &&
        statement.isReached && (statement.step->id + period) % 2 == 0)
      out.push_back(
          {.kind = Kind::Guard, .operands = {{Op::Chance, boolean}}, .state = statement.state});
    out.push_back(std::move(statement));
  });
}

}  // namespace imp::codegen::mir
