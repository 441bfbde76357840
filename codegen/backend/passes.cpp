#include "codegen/backend/passes.h"

#include <llvm/IR/Module.h>
#include <llvm/Passes/PassBuilder.h>
#include "codegen/backend/call_merging.h"
#include "codegen/backend/inliner.h"
#include "codegen/backend/min_max.h"
#include "codegen/backend/reshaping.h"

namespace imp::codegen {
namespace {

constexpr const char* beforeInlining =
    "sroa,early-cse,simplifycfg,imp-min-max,instcombine<no-verify-fixpoint>,tailcallelim,"
    "simplifycfg";
constexpr const char* afterInlining =
    "sroa,early-cse,jump-threading,correlated-propagation,early-cse,jump-threading";
constexpr const char* tidy =
    "sroa,early-cse,simplifycfg,imp-min-max,instcombine<no-verify-fixpoint>,"
    "loop-mssa(loop-rotate,licm),simplifycfg";
constexpr const char* cheapest = "sroa,early-cse,simplifycfg";
constexpr const char* simplify =
    "jump-threading,reassociate,loop-mssa(licm),instcombine<no-verify-fixpoint>,"
    "loop(indvars,loop-idiom,loop-deletion,loop-unroll-full),gvn,adce,simplifycfg,mldst-motion";
constexpr const char* vectorise =
    "loop(loop-rotate),loop-vectorize,instcombine<no-verify-fixpoint>,"
    "simplifycfg<no-keep-loops;hoist-common-insts;sink-common-insts>,simplifycfg<switch-to-lookup;"
    "forward-switch-cond>,"
    "loop-unroll<O2>,"
    "instcombine<no-verify-fixpoint>,loop-mssa(licm),div-rem-pairs,simplifycfg";

}  // namespace

struct Optimiser::Pipeline {
  explicit Pipeline(llvm::TargetMachine& machine) : builder(&machine) {}

  llvm::PassBuilder builder;
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  llvm::FunctionPassManager early, inlined, passes, late, unlikely;
  int level = 0;
};

Optimiser::Optimiser(llvm::TargetMachine& machine, int level)
    : pipeline_(std::make_unique<Pipeline>(machine)) {
  auto& [builder, loops, functions, callGraph, modules, early, inlined, passes, late, unlikely,
         chosen] = *pipeline_;
  chosen = level;
  builder.registerModuleAnalyses(modules);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, callGraph, modules);
  builder.registerPipelineParsingCallback(
      [](llvm::StringRef name, llvm::FunctionPassManager& stage, auto /*parameters*/) {
        if (name == "imp-min-max") stage.addPass(ReassociateMinMax());
        return name == "imp-min-max";
      });

  const auto add = [&](llvm::FunctionPassManager& stage, const char* text) {
    llvm::cantFail(builder.parsePassPipeline(stage, text));
  };
  add(early, beforeInlining);
  add(inlined, afterInlining);
  add(unlikely, cheapest);
  add(passes, tidy);
  if (level == 2) add(passes, simplify);
  if (level == 3) {
    passes.addPass(builder.buildFunctionSimplificationPipeline(llvm::OptimizationLevel::O3,
                                                               llvm::ThinOrFullLTOPhase::None));
  }
  if (level >= 2) add(passes, vectorise);
  // Sinking moves values that only a side exit needs off the hot path, so that they take no room in
  // each stack frame.
  add(late, "sink");
}

Optimiser::~Optimiser() = default;

void Optimiser::run(llvm::Module& module, const Tuning& tuning) {
  const auto apply = [&](llvm::FunctionPassManager& passes, llvm::Function& function) {
    passes.run(function, pipeline_->functions);
    pipeline_->functions.clear();
  };
  for (llvm::Function& function : module) {
    if (function.hasFnAttribute(nativeProcedure)) apply(pipeline_->early, function);
  }
  if (pipeline_->level >= 2) {
    for (llvm::Function* caller : inlineProcedures(module, tuning)) {
      mergePureCalls(*caller, pipeline_->functions);
      splitPairs(*caller);
      apply(pipeline_->inlined, *caller);
    }
  }
  for (llvm::Function& function : module) {
    if (function.hasAvailableExternallyLinkage()) function.deleteBody();
    if (!function.hasFnAttribute(specialisedCode) || function.isDeclaration()) continue;
    if (function.hasFnAttribute(unlikelyCode)) {
      apply(pipeline_->unlikely, function);
      function.addFnAttr(llvm::Attribute::OptimizeNone);  // For the quick instruction selector.
      continue;
    }
    apply(pipeline_->passes, function);
    if (function.hasFnAttribute(nativeProcedure)) apply(pipeline_->late, function);
    freezeOperandsInstead(function);
    recomputeAtUses(function);
    separateRareEdges(function);
  }
}

}  // namespace imp::codegen
