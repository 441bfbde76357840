#include "codegen/preparation.h"

#include "codegen/plan/translator.h"

namespace imp::codegen {

Compilation prepare(const Program& program, const Settings& settings, const Options& options) {
  // A debugger's `next` would step over a group as it does over a call.
  const Grouping grouping = options.isForDebugger() ? Grouping::OneFunction : Grouping::Bounded;
  Compilation compilation{options, makePlan(program, settings, grouping), {}};
  if (options.level > 0) compilation.wordLoops = chooseVersions(*compilation.plan);
  return compilation;
}

}  // namespace imp::codegen
