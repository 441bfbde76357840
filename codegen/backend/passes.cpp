#include "codegen/backend/passes.h"

#include <llvm/Passes/PassBuilder.h>

namespace imp::codegen {
namespace {

constexpr const char* tidy =
    "sroa,early-cse,simplifycfg,instcombine<no-verify-fixpoint>,"
    "loop-mssa(loop-rotate,licm),simplifycfg";
constexpr const char* simplify =
    "jump-threading,reassociate,loop-mssa(licm),instcombine<no-verify-fixpoint>,"
    "loop(indvars,loop-deletion,loop-unroll-full),gvn,adce,simplifycfg";
constexpr const char* vectorise =
    "loop(loop-rotate),loop-vectorize,instcombine<no-verify-fixpoint>,"
    "simplifycfg<no-keep-loops;hoist-common-insts;sink-common-insts>,loop-unroll<O2>,"
    "instcombine<no-verify-fixpoint>,loop-mssa(licm),div-rem-pairs,simplifycfg";

}  // namespace

struct Optimiser::Pipeline {
  explicit Pipeline(llvm::TargetMachine& machine) : builder(&machine) {}

  llvm::PassBuilder builder;
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  llvm::FunctionPassManager passes;
};

Optimiser::Optimiser(llvm::TargetMachine& machine, int level)
    : pipeline_(std::make_unique<Pipeline>(machine)) {
  auto& [builder, loops, functions, callGraph, modules, passes] = *pipeline_;
  builder.registerModuleAnalyses(modules);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, callGraph, modules);

  const auto add = [&](const char* text) {
    llvm::cantFail(builder.parsePassPipeline(passes, text));
  };
  add(tidy);
  if (level == 2) add(simplify);
  if (level == 3) {
    passes.addPass(builder.buildFunctionSimplificationPipeline(llvm::OptimizationLevel::O3,
                                                               llvm::ThinOrFullLTOPhase::None));
  }
  if (level >= 2) add(vectorise);
}

Optimiser::~Optimiser() = default;

void Optimiser::run(llvm::Function& function) {
  pipeline_->passes.run(function, pipeline_->functions);
  pipeline_->functions.clear();
}

}  // namespace imp::codegen
