#include "codegen/backend/call_merging.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/Analysis/ScalarEvolution.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

#include <map>

#include "codegen/plan/options.h"

namespace imp::codegen {
namespace {

using Calls = std::vector<llvm::CallInst*>;
// The callee, the depth and the arguments. The frame is left out, because a pure procedure only
// uses it as scratch space.
using CallKey = std::vector<const llvm::SCEV*>;

// Whether the value depends only on the caller's parameters and on constants, and so is the same
// throughout the caller.
bool isFixed(const llvm::SCEV* value) {
  return !llvm::SCEVExprContains(value, [](const llvm::SCEV* part) {
    const auto* leaf = llvm::dyn_cast<llvm::SCEVUnknown>(part);
    return leaf ? llvm::isa<llvm::Instruction>(leaf->getValue())
                : llvm::isa<llvm::SCEVAddRecExpr>(part);
  });
}

void shareResult(const Calls& calls, llvm::Function& function) {
  llvm::IRBuilder<> ir(&function.getEntryBlock().front());
  llvm::Value* isKnown = ir.CreateAlloca(ir.getInt1Ty());
  llvm::Value* result = ir.CreateAlloca(ir.getInt64Ty());
  ir.CreateStore(ir.getFalse(), isKnown);
  for (llvm::CallInst* call : calls) {
    ir.SetInsertPoint(call);
    llvm::BasicBlock* before = call->getParent();
    llvm::Value* reused = ir.CreateInsertValue(llvm::Constant::getNullValue(call->getType()),
                                               ir.CreateLoad(ir.getInt64Ty(), result), 0);
    llvm::Value* isNeeded = ir.CreateNot(ir.CreateLoad(ir.getInt1Ty(), isKnown));
    llvm::Instruction* end = llvm::SplitBlockAndInsertIfThen(isNeeded, call, false);
    llvm::PHINode* returned = llvm::IRBuilder<>(call).CreatePHI(call->getType(), 2);
    call->replaceAllUsesWith(returned);
    call->moveBefore(*end->getParent(), end->getIterator());
    returned->addIncoming(reused, before);
    returned->addIncoming(call, end->getParent());
    ir.SetInsertPoint(end);
    ir.CreateStore(ir.CreateExtractValue(call, 0), result);
    ir.CreateStore(ir.getTrue(), isKnown);
  }
}

}  // namespace

void mergePureCalls(llvm::Function& function, llvm::FunctionAnalysisManager& analyses) {
  llvm::MapVector<CallKey, Calls, std::map<CallKey, unsigned>> equalCalls;
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
    if (!call || !call->hasFnAttr(pureProcedure)) continue;
    llvm::ScalarEvolution& evolution = analyses.getResult<llvm::ScalarEvolutionAnalysis>(function);
    CallKey key{evolution.getSCEV(call->getCalledOperand())};
    for (llvm::Value* argument : call->args()) {
      if (argument->getType()->isIntegerTy()) key.push_back(evolution.getSCEV(argument));
    }
    if (llvm::all_of(key, isFixed)) equalCalls[key].push_back(call);
  }
  analyses.clear();
  for (const auto& [key, calls] : equalCalls) {
    if (calls.size() > 1) shareResult(calls, function);
  }
}

}  // namespace imp::codegen
