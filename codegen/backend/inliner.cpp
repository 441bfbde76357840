#include "codegen/backend/inliner.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include "codegen/plan/options.h"

namespace imp::codegen {

std::vector<llvm::Function*> inlineProcedures(llvm::Module& module, const Tuning& tuning) {
  // Nothing is inlined under -g, so that a backtrace shows every call.
  if (module.getDwarfVersion() != 0) return {};
  std::vector<llvm::Function*> callers;
  for (llvm::Function& function : module) {
    if (function.hasFnAttribute(specialisedCode)) callers.push_back(&function);
  }
  // The bodies are cloned first, so that each is inlined as it was before any inlining into it.
  llvm::DenseMap<llvm::Function*, llvm::Function*> originals;
  for (llvm::Function* function : callers) {
    llvm::ValueToValueMapTy values;
    if (function->hasFnAttribute(nativeProcedure) &&
        function->getInstructionCount() <= tuning["largest-inlined"])
      originals[function] = llvm::CloneFunction(function, values);
  }
  unsigned total = 0;
  std::vector<llvm::Function*> changed;
  for (llvm::Function* caller : callers) {
    if (caller->hasAvailableExternallyLinkage() || caller->hasFnAttribute(unlikelyCode)) continue;
    unsigned growth = 0;
    for (std::size_t depth = 0; depth < tuning["inline-depth"]; ++depth) {
      std::vector<llvm::CallInst*> calls;
      for (llvm::Instruction& instruction : llvm::instructions(*caller)) {
        auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
        if (call && originals.contains(call->getCalledFunction())) calls.push_back(call);
      }
      for (llvm::CallInst* call : calls) {
        llvm::Function* original = originals[call->getCalledFunction()];
        const unsigned size = original->getInstructionCount();
        if (growth + size > tuning["inline-growth"] || total + size > tuning["inline-total"])
          continue;
        growth += size;
        total += size;
        call->setCalledFunction(original);
        llvm::InlineFunctionInfo information;
        llvm::InlineFunction(*call, information);
      }
    }
    if (growth > 0) changed.push_back(caller);
  }
  for (const auto& [function, original] : originals) {
    original->replaceAllUsesWith(function);
    original->eraseFromParent();
  }
  return changed;
}

}  // namespace imp::codegen
