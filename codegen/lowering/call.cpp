#include "codegen/lowering/call.h"

#include <llvm/IR/Module.h>

#include "codegen/lowering/hinting.h"

namespace imp::codegen {

llvm::Value* isTooDeep(Emitter& ir, const Step& step, llvm::Value* depthLeft) {
  return ir.CreateICmpULE(depthLeft, ir.getInt64(step.levels));
}

llvm::Value* depthOfCallee(Emitter& ir, const Step& step, llvm::Value* depthLeft) {
  return ir.CreateSub(depthLeft, ir.getInt64(step.levels + 1));
}

llvm::Value* isStackFull(Emitter& ir, llvm::Value* frame) {
  const std::uint64_t needed = runtime::stackDistance + runtime::stackMargin +
                               (ir.plan().largestFrame * sizeof(runtime::Value));
  // An offset from the frame would be hoisted out of loops, and take room in every frame.
  return ir.CreateICmpULT(ir.CreateConstGEP1_64(ir.getInt8Ty(), ir.CreateStackSave(), -needed),
                          frame);
}

llvm::Value* callSpecialised(Emitter& ir, const Step& step, llvm::Value* depth, llvm::Value* frame,
                             std::vector<llvm::Value*> arguments) {
  arguments.insert(arguments.begin(), {depth, frame});
  llvm::Function* callee =
      ir.declare({Unit::Kind::SpecialisedProcedure, ir.plan().procedures[step.label]});
  llvm::CallInst* call = ir.CreateCall(callee, arguments);
  call->setCallingConv(callee->getCallingConv());
  return recordCall(ir, step, call);
}

// Whether an argument, an array that is lent, or a global that the call may use is not all words.
static llvm::Value* needsValues(Emitter& ir, const Step& step) {
  const std::set<Slot>& globals = ir.compilation().procedures.at(step.label).globals;
  std::vector<Slot> slots = step.arguments;
  slots.insert(slots.end(), globals.begin(), globals.end());
  llvm::Value* isAny = ir.isAnyBig(slots);
  for (const auto [argument, parameter] :
       llvm::zip(step.arguments, ir.plan().headings[step.label].parameters)) {
    if (!ir.plan().homes[parameter].isArray) continue;
    llvm::Value* array = ir.CreateLoad(ir.getPtrTy(), ir.place(argument));
    llvm::Value* tag =
        ir.CreateConstGEP1_64(ir.getInt8Ty(), array, offsetof(runtime::Elements, areValues));
    isAny = ir.CreateOr(isAny, ir.CreateIsNotNull(ir.CreateLoad(ir.getInt64Ty(), tag)));
  }
  return isAny;
}

static void stopIf(Emitter& ir, llvm::Value* condition, llvm::function_ref<void()> stop) {
  llvm::BasicBlock* next = ir.block("call");
  ir.leaveIf(ir.CreateNot(condition), next, Likely::Yes);
  stop();
  ir.CreateUnreachable();
  ir.SetInsertPoint(next);
}

void lowerEnter(Emitter& ir, const Step& step) {
  stopIf(ir, isTooDeep(ir, step, ir.CreateLoad(ir.getInt64Ty(), ir.frame())),
         [&] { ir.stop(runtime::Cause::DepthLimit, siteOf(step)); });
}

void afterDeoptimisedCall(Emitter& ir, const Step& step) {
  ir.callRuntime("imp_after_deoptimised_call", {ir.getInt64(step.firstEntry), ir.frame()});
}

// A call of generic code, which links the new frame into the list that runtime/call_stack.cpp
// walks.
static void callGeneric(Emitter& ir, const Step& step, const Unit& callee, llvm::Value* frame) {
  llvm::Constant* current =
      ir.function().getParent()->getOrInsertGlobal("imp_current_frame", ir.getPtrTy());
  llvm::cast<llvm::GlobalVariable>(current)->setDSOLocal(ir.compilation().isLinkedTogether);
  const std::size_t below = (*ir.plan().homes[step.slot].inFrame - 1) * sizeof(runtime::Value);
  ir.CreateStore(ir.getInt64(step.firstEntry),
                 ir.CreateConstInBoundsGEP1_64(ir.getInt8Ty(), ir.frame(), below, "call.addr"));
  ir.CreateStore(frame, current);
  recordCall(ir, step, ir.call(callee, nullptr, frame));
  ir.CreateStore(ir.frame(), current);
}

void lowerCall(Emitter& ir, const Step& step) {
  lowerEnter(ir, step);
  llvm::Value* frame = ir.place(step.slot);
  stopIf(ir, isStackFull(ir, frame), [&] { ir.callRuntime("imp_out_of_memory", {}); });
  llvm::Value* depth = depthOfCallee(ir, step, ir.CreateLoad(ir.getInt64Ty(), ir.frame()));
  const bool hasWords = ir.compilation().procedures.contains(step.label);
  const auto onValues = [&] {
    ir.replaceWord(step.slot, depth);
    const Unit callee{Unit::Kind::Procedure, ir.plan().procedures[step.label], 0, hasWords};
    callGeneric(ir, step, callee, frame);
  };
  if (!hasWords) return onValues();
  ir.either(needsValues(ir, step), onValues, [&] {
    std::vector<llvm::Value*> arguments;
    for (const Slot slot : step.arguments) arguments.push_back(ir.loadWord(slot));
    llvm::Value* returned = callSpecialised(ir, step, depth, frame, arguments);
    ir.either(
        ir.CreateExtractValue(returned, 1), [&] { afterDeoptimisedCall(ir, step); },
        [&] { ir.storeWord(step.results.front(), ir.CreateExtractValue(returned, 0)); });
  });
}

}  // namespace imp::codegen
