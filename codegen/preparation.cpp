#include "codegen/preparation.h"

#include "codegen/analysis/elements.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/lowering.h"
#include "codegen/plan/translator.h"

namespace imp::codegen {

Compilation prepare(const Program& program, const Settings& settings, const Options& options) {
  // A debugger's `next` would step over a group as it does over a call.
  const Grouping grouping = options.isForDebugger() ? Grouping::OneFunction : Grouping::Bounded;
  if (options.level == 0)
    return {options, makePlan(program, settings, grouping, Shortcuts::None, options.tuning)};
  std::unique_ptr<Plan> plan =
      makePlan(program, settings, grouping, Shortcuts::Taken, options.tuning);
  boundElements(*plan);
  SpecialisedProcedures procedures = chooseProcedures(*plan);
  SpecialisedLoops loops = chooseVersions(*plan, procedures);
  return {options, std::move(plan), std::move(loops), std::move(procedures)};
}

std::optional<Compilation> lowerWhole(const Program& program, const Settings& settings,
                                      Options options, llvm::Module& module,
                                      const Inspector& inspect) {
  hints::Hints hints;
  if (inspect) options.hints = &hints;
  Compilation compilation = prepare(program, settings, options);
  lower(compilation, {}, Extent::WithCallees, module);
  addHintsOf(*compilation.plan, hints);
  compilation.options.hints = nullptr;
  if (inspect && !inspect(module, hints)) return std::nullopt;
  return compilation;
}

}  // namespace imp::codegen
