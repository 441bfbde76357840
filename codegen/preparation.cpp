#include "codegen/preparation.h"

#include "codegen/lowering/hinting.h"
#include "codegen/lowering/lowering.h"
#include "codegen/passes/pipeline.h"
#include "codegen/plan/translator.h"

namespace imp::codegen {

// Computes `Compilation::isCovered`.
static std::vector<bool> coveredSteps(const Compilation& compilation) {
  std::vector<bool> isCovered(compilation.plan->steps.size() + 1);
  const auto cover = [&](const Step& root) {
    std::fill(isCovered.begin() + root.firstId, isCovered.begin() + root.id + 1, true);
  };
  for (const auto& [step, loop] : compilation.loops) cover(*step);
  for (const auto& [number, procedure] : compilation.procedures) {
    // A procedure has no boxed version, so its generic code will run if its arrays hold big
    // numbers.
    const Region& region = procedure.region;
    bool mayHoldBig = false;
    for (std::size_t index = 0; index < region.size(); ++index)
      mayHoldBig = mayHoldBig || compilation.plan->homes[region.slot(index)].mayHoldBig;
    if (!mayHoldBig) cover(region.root());
  }
  return isCovered;
}

Compilation prepare(const Program& program, const Settings& settings, const Options& options) {
  // A debugger's `next` would step over a group as it does over a call.
  const Grouping grouping = options.isForDebugger() ? Grouping::OneFunction : Grouping::Bounded;
  const Tuning& tuning = options.tuning;
  if (options.level == 0)
    return {options, makePlan(program, settings, grouping, ClosedForms::None, Calls::Kept, tuning)};
  // Nothing is inlined under -g, so that a backtrace shows every call.
  const bool inlines =
      options.debugSource.empty() && !tuning.disabledPasses.contains(mir::inliningPass);
  std::unique_ptr<Plan> plan = makePlan(program, settings, grouping, ClosedForms::Taken,
                                        inlines ? Calls::Inlined : Calls::Kept, tuning);
  const Speculations speculations(*plan);
  SpecialisedProcedures procedures = chooseProcedures(*plan, speculations);
  SpecialisedLoops loops = chooseVersions(*plan, procedures, speculations);
  Compilation compilation{options, std::move(plan), std::move(loops), std::move(procedures)};
  if (!isSmallProgram(*compilation.plan)) compilation.isCovered = coveredSteps(compilation);
  return compilation;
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
