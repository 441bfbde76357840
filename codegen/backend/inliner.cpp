#include "codegen/backend/inliner.h"

#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/Cloning.h>

#include "codegen/plan/options.h"

namespace imp::codegen {
namespace {

// In instructions. The last is for a whole module, so that many procedures do not multiply the time
// to build.
constexpr unsigned largestInlined = 160, largestGrowth = 700, largestTotal = 20'000;

}  // namespace

std::vector<llvm::Function*> inlineProcedures(llvm::Module& module) {
  // A backtrace is to show every call.
  if (module.getDwarfVersion() != 0) return {};
  std::vector<llvm::Function*> callers;
  for (llvm::Function& function : module) {
    if (function.hasFnAttribute(onWords)) callers.push_back(&function);
  }
  // Each is inlined as it was before anything was inlined in it.
  llvm::DenseMap<llvm::Function*, llvm::Function*> originals;
  for (llvm::Function* function : callers) {
    llvm::ValueToValueMapTy values;
    if (function->hasFnAttribute(nativeProcedure) &&
        function->getInstructionCount() <= largestInlined)
      originals[function] = llvm::CloneFunction(function, values);
  }
  unsigned total = 0;
  std::vector<llvm::Function*> changed;
  for (llvm::Function* caller : callers) {
    if (caller->hasAvailableExternallyLinkage()) continue;
    unsigned growth = 0;
    for (int depth = 1; depth < callsInAFrame; ++depth) {
      std::vector<llvm::CallInst*> calls;
      for (llvm::Instruction& instruction : llvm::instructions(*caller)) {
        auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
        if (call && originals.contains(call->getCalledFunction()) && !call->hasFnAttr(seldomMade))
          calls.push_back(call);
      }
      for (llvm::CallInst* call : calls) {
        llvm::Function* original = originals[call->getCalledFunction()];
        const unsigned size = original->getInstructionCount();
        if (growth + size > largestGrowth || total + size > largestTotal) continue;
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
