#include "codegen/passes.h"

#include <llvm/IR/Module.h>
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

bool isWordLoop(const llvm::Function& function) { return function.hasFnAttribute("imp-words"); }

}  // namespace

void optimise(llvm::Module& module, llvm::TargetMachine& machine, int level) {
  if (llvm::none_of(module, isWordLoop)) return;
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  llvm::PassBuilder builder(&machine);
  builder.registerModuleAnalyses(modules);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, callGraph, modules);

  llvm::FunctionPassManager passes;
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
  for (llvm::Function& function : module) {
    if (!isWordLoop(function)) continue;
    passes.run(function, functions);
    functions.clear(function, function.getName());
  }
}

}  // namespace imp::codegen
