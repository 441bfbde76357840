#include "codegen/backend/min_max.h"

#include <llvm/Analysis/LoopInfo.h>
#include <llvm/Analysis/ScalarEvolutionExpressions.h>
#include <llvm/Analysis/ValueTracking.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/PatternMatch.h>

namespace imp::codegen {
namespace {

struct MinMax {
  llvm::Intrinsic::ID kind;
  std::array<llvm::Value*, 2> terms;
};

std::optional<MinMax> asMinMax(llvm::Value* value) {
  namespace pattern = llvm::PatternMatch;
  auto* select = llvm::dyn_cast<llvm::SelectInst>(value);
  if (!select) return std::nullopt;
  llvm::Value* condition = select->getCondition();
  llvm::Value* yes = select->getTrueValue();
  llvm::Value* no = select->getFalseValue();
  for (llvm::Value* inner = nullptr;
       pattern::match(condition, pattern::m_Not(pattern::m_Value(inner))); condition = inner)
    std::swap(yes, no);
  auto* comparison = llvm::dyn_cast<llvm::ICmpInst>(condition);
  if (!comparison) return std::nullopt;
  MinMax minMax{};
  auto& [left, right] = minMax.terms;
  switch (llvm::matchDecomposedSelectPattern(comparison, yes, no, left, right).Flavor) {
    case llvm::SPF_SMIN: minMax.kind = llvm::Intrinsic::smin; return minMax;
    case llvm::SPF_SMAX: minMax.kind = llvm::Intrinsic::smax; return minMax;
    case llvm::SPF_UMIN: minMax.kind = llvm::Intrinsic::umin; return minMax;
    case llvm::SPF_UMAX: minMax.kind = llvm::Intrinsic::umax; return minMax;
    default: return std::nullopt;
  }
}

// Whether the value depends on a variable that the loop assigns, or on an element at a constant
// distance from one that the loop stores. This is a heuristic, which only affects speed.
bool isLoopCarried(llvm::Value* value, const llvm::Loop& loop, llvm::ScalarEvolution& evolution) {
  const auto isCarried = [&](const llvm::SCEV* part) {
    const auto* leaf = llvm::dyn_cast<llvm::SCEVUnknown>(part);
    if (!leaf) return false;
    if (const auto* phi = llvm::dyn_cast<llvm::PHINode>(leaf->getValue()))
      return phi->getParent() == loop.getHeader();
    auto* load = llvm::dyn_cast<llvm::LoadInst>(leaf->getValue());
    const auto storesBeside = [&](llvm::Instruction& instruction) {
      auto* store = llvm::dyn_cast<llvm::StoreInst>(&instruction);
      if (!store) return false;
      const llvm::SCEV* distance =
          evolution.getMinusSCEV(evolution.getSCEV(store->getPointerOperand()),
                                 evolution.getSCEV(load->getPointerOperand()));
      return llvm::isa<llvm::SCEVConstant>(distance) && !distance->isZero();
    };
    return load && llvm::any_of(loop.blocks(), [&](llvm::BasicBlock* block) {
             return llvm::any_of(*block, storesBeside);
           });
  };
  return llvm::SCEVExprContains(evolution.getSCEV(value), isCarried);
}

}  // namespace

llvm::PreservedAnalyses ReassociateMinMax::run(llvm::Function& function,
                                               llvm::FunctionAnalysisManager& analyses) {
  bool hasChanged = false;
  for (llvm::Instruction& instruction : llvm::instructions(function)) {
    const std::optional<MinMax> outer = asMinMax(&instruction);
    for (int side = 0; outer && side < 2 && !instruction.use_empty(); ++side) {
      std::optional<MinMax> inner = asMinMax(outer->terms[side]);
      if (!inner || inner->kind != outer->kind) continue;
      const llvm::Loop* loop =
          analyses.getResult<llvm::LoopAnalysis>(function).getLoopFor(instruction.getParent());
      if (!loop) continue;
      auto& evolution = analyses.getResult<llvm::ScalarEvolutionAnalysis>(function);
      auto& [early, late] = inner->terms;
      llvm::Value* other = outer->terms[1 - side];
      if (isLoopCarried(early, *loop, evolution)) std::swap(early, late);
      if (!isLoopCarried(late, *loop, evolution) || isLoopCarried(other, *loop, evolution))
        continue;
      llvm::IRBuilder<> ir(&instruction);
      instruction.replaceAllUsesWith(ir.CreateBinaryIntrinsic(
          outer->kind, ir.CreateBinaryIntrinsic(outer->kind, early, other), late));
      hasChanged = true;
    }
  }
  return hasChanged ? llvm::PreservedAnalyses::none() : llvm::PreservedAnalyses::all();
}

}  // namespace imp::codegen
