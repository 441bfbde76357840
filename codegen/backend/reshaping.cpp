#include "codegen/backend/reshaping.h"

#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>
#include <llvm/IR/ProfDataUtils.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Instruction;

template <class Kind>
std::vector<Kind*> allOf(llvm::Function& function) {
  std::vector<Kind*> all;
  for (Instruction& instruction : llvm::instructions(function)) {
    if (auto* each = llvm::dyn_cast<Kind>(&instruction)) all.push_back(each);
  }
  return all;
}

// Replaces each use of the value in another block by a copy, which `recompute` inserts before the
// given user.
void recomputeElsewhere(Instruction& value,
                        llvm::function_ref<Instruction*(Instruction*)> recompute) {
  for (llvm::Use& use : llvm::make_early_inc_range(value.uses())) {
    auto* user = llvm::cast<Instruction>(use.getUser());
    if (user->getParent() != value.getParent() && !llvm::isa<llvm::PHINode>(user))
      use.set(recompute(user));
  }
  if (value.use_empty()) value.eraseFromParent();
}

Instruction* copyBefore(const Instruction& original, Instruction* place) {
  Instruction* copy = original.clone();
  copy->insertBefore(place->getIterator());
  return copy;
}

}  // namespace

void splitPairs(llvm::Function& function) {
  for (llvm::PHINode* whole : allOf<llvm::PHINode>(function)) {
    auto* type = llvm::dyn_cast<llvm::StructType>(whole->getType());
    if (!type) continue;
    llvm::IRBuilder<> after(whole->getParent(), whole->getParent()->getFirstInsertionPt());
    llvm::Value* joined = llvm::PoisonValue::get(type);
    for (unsigned field = 0; field < type->getNumElements(); ++field) {
      llvm::PHINode* part = llvm::IRBuilder<>(whole).CreatePHI(type->getElementType(field), 2);
      for (BasicBlock* from : whole->blocks()) {
        const bool isAgain = part->getBasicBlockIndex(from) >= 0;
        part->addIncoming(
            isAgain ? part->getIncomingValueForBlock(from)
                    : llvm::IRBuilder<>(from->getTerminator())
                          .CreateExtractValue(whole->getIncomingValueForBlock(from), field),
            from);
      }
      joined = after.CreateInsertValue(joined, part, field);
    }
    whole->replaceAllUsesWith(joined);
    whole->eraseFromParent();
  }
}

void freezeOperandsInstead(llvm::Function& function) {
  for (llvm::FreezeInst* freeze : allOf<llvm::FreezeInst>(function)) {
    llvm::Value* frozen = freeze->getOperand(0);
    auto* part = llvm::dyn_cast<llvm::ExtractValueInst>(frozen);
    auto* operation =
        llvm::dyn_cast<llvm::WithOverflowInst>(part ? part->getAggregateOperand() : frozen);
    if (!operation) continue;
    for (llvm::Use& operand : operation->args()) {
      if (!llvm::isa<llvm::ConstantInt, llvm::FreezeInst>(operand))
        operand.set(llvm::IRBuilder<>(operation).CreateFreeze(operand));
    }
    freeze->replaceAllUsesWith(frozen);
    freeze->eraseFromParent();
  }
}

void recomputeAtUses(llvm::Function& function) {
  for (llvm::CastInst* extension : allOf<llvm::CastInst>(function)) {
    if (extension->getType()->isIntegerTy(128))
      recomputeElsewhere(*extension,
                         [&](Instruction* user) { return copyBefore(*extension, user); });
  }
  for (llvm::GetElementPtrInst* offset : allOf<llvm::GetElementPtrInst>(function)) {
    if (offset->hasAllConstantIndices() && llvm::isa<llvm::Argument>(offset->getPointerOperand()))
      recomputeElsewhere(*offset, [&](Instruction* user) { return copyBefore(*offset, user); });
  }
  for (llvm::ExtractValueInst* flag : allOf<llvm::ExtractValueInst>(function)) {
    const auto* operation = llvm::dyn_cast<llvm::WithOverflowInst>(flag->getAggregateOperand());
    if (!operation || flag->getIndices().front() != 1) continue;
    recomputeElsewhere(*flag, [&](Instruction* user) {
      Instruction* again = copyBefore(*operation, user);
      Instruction* copy = copyBefore(*flag, user);
      copy->setOperand(0, again);
      return copy;
    });
  }
}

void separateRareEdges(llvm::Function& function) {
  llvm::Type* nothing = llvm::Type::getVoidTy(function.getContext());
  // The code generator would merge an empty block away again.
  auto* keeper = llvm::InlineAsm::get(llvm::FunctionType::get(nothing, false), "", "", true);
  for (llvm::BranchInst* branch : allOf<llvm::BranchInst>(function)) {
    std::array<std::uint64_t, 2> weights{};
    if (!branch->isConditional() || !llvm::extractBranchWeights(*branch, weights[0], weights[1]))
      continue;
    const unsigned rare = weights[0] < weights[1] ? 0 : 1;
    if (weights[rare] * 100 > weights[1 - rare] || branch->getSuccessor(rare)->phis().empty())
      continue;
    if (BasicBlock* edge = llvm::SplitCriticalEdge(branch, rare))
      llvm::IRBuilder<>(edge->getTerminator()).CreateCall(keeper)->setDoesNotThrow();
  }
}

}  // namespace imp::codegen
