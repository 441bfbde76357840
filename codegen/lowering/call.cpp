#include "codegen/lowering/call.h"

#include "codegen/lowering/hinting.h"

namespace imp::codegen {

llvm::Value* isStackFull(Emitter& ir, llvm::Value* frame) {
  const std::uint64_t needed = runtime::stackDistance + runtime::stackMargin +
                               (ir.plan().largestFrame * sizeof(runtime::Value));
  return ir.CreateICmpULT(ir.CreateStackSave(),
                          ir.CreateConstGEP1_64(ir.getInt8Ty(), frame, needed));
}

llvm::Value* stackLevel(Emitter& ir) {
  return ir.CreatePtrToInt(
      ir.CreateIntrinsic(llvm::Intrinsic::addressofreturnaddress, {ir.getPtrTy()}, {}),
      ir.getInt64Ty());
}

llvm::Value* callPureProcedure(Emitter& ir, const Step& step, llvm::Value* lowestLevel,
                               std::vector<llvm::Value*> arguments) {
  llvm::Value* unused = llvm::PoisonValue::get(ir.getPtrTy());
  arguments.insert(arguments.begin(), {unused, lowestLevel, unused});
  llvm::CallInst* call = ir.CreateCall(
      ir.declare({Unit::Kind::PureProcedure, ir.plan().procedures[step.label], step.label}),
      arguments);
  call->setTailCallKind(llvm::CallInst::TCK_NoTail);
  return markCall(ir, step, call);
}

// A machine frame has at least 16 bytes, so above this level the calls are within the depth limit.
static llvm::Value* lowestLevelFor(Emitter& ir, llvm::Value* depth) {
  constexpr std::uint64_t smallestFrame = 16;
  llvm::Value* calls = ir.CreateBinaryIntrinsic(llvm::Intrinsic::umin, depth,
                                                ir.getInt64(runtime::stackMargin / smallestFrame));
  llvm::Value* frames =
      ir.CreateSub(ir.CreateUDiv(calls, ir.getInt64(callsInAFrame)), ir.getInt64(2));
  return ir.CreateSub(stackLevel(ir), ir.CreateMul(frames, ir.getInt64(smallestFrame)));
}

llvm::Value* callWordProcedure(Emitter& ir, const Step& step, llvm::Value* depth,
                               llvm::Value* frame, const std::vector<llvm::Value*>& arguments,
                               const std::vector<Range>& known) {
  const Step* callee = ir.plan().procedures[step.label];
  const WordProcedure& procedure = ir.compilation().wordProcedures.at(step.label);
  const auto call = [&](Unit::Kind kind) {
    std::vector<llvm::Value*> all{ir.function().getArg(0), depth, frame};
    llvm::append_range(all, arguments);
    llvm::CallInst* made = ir.CreateCall(ir.declare({kind, callee, step.label}), all);
    if (kind == Unit::Kind::WordProcedure && procedure.hasHopefulVersion())
      made->addFnAttr(llvm::Attribute::get(ir.getContext(), seldomMade));
    return markCall(ir, step, made);
  };
  const auto withFrame = [&] { return call(Unit::Kind::WordProcedure); };
  if (procedure.hasHopefulVersion()) {
    llvm::Value* fails = ir.getFalse();
    for (const auto [argument, range, parameter] :
         llvm::zip(arguments, known, ir.plan().headings[step.label].parameters))
      fails = ir.CreateOr(fails, ir.isOutside(argument, range, procedure.hopeFor(parameter)));
    const auto hopefully = [&] { return call(Unit::Kind::HopefulProcedure); };
    return fails == ir.getFalse() ? hopefully()
                                  : ir.choose(fails, withFrame, hopefully, Likely::No);
  }
  // Inside it, the pure version has failed already.
  if (!procedure.branchesPurely || ir.unit().step == callee ||
      ir.compilation().options.checksRanges)
    return withFrame();
  llvm::Value* returned = callPureProcedure(ir, step, lowestLevelFor(ir, depth), arguments);
  return ir.choose(
      ir.CreateExtractValue(returned, 1), withFrame, [&] { return returned; }, Likely::No);
}

// Whether an argument, an array that is lent, or a global that the call may use is not all words.
static llvm::Value* needsValues(Emitter& ir, const Step& step) {
  const std::set<Slot>& globals = ir.compilation().wordProcedures.at(step.label).globals;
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

void lowerCall(Emitter& ir, const Step& step) {
  const auto stopIf = [&](llvm::Value* condition, llvm::function_ref<void()> stop) {
    llvm::BasicBlock* next = ir.block("call");
    ir.leaveIf(ir.CreateNot(condition), next, Likely::Yes);
    stop();
    ir.CreateUnreachable();
    ir.SetInsertPoint(next);
  };
  llvm::Value* depthLeft = ir.CreateLoad(ir.getInt64Ty(), ir.frame());
  stopIf(ir.CreateIsNull(depthLeft),
         [&] { ir.stop(runtime::Cause::DepthLimit, siteOf(step.position)); });
  llvm::Value* frame = ir.place(step.slot);
  stopIf(isStackFull(ir, frame), [&] { ir.tell("imp_out_of_memory", {}); });
  llvm::Value* depth = ir.CreateSub(depthLeft, ir.getInt64(1));
  const bool hasWords = ir.compilation().wordProcedures.contains(step.label);
  const auto onValues = [&] {
    ir.replaceWord(step.slot, depth);
    const Unit callee{Unit::Kind::Procedure, ir.plan().procedures[step.label], 0, hasWords};
    markCall(ir, step, ir.call(callee, nullptr, frame));
  };
  if (!hasWords) return onValues();
  ir.either(needsValues(ir, step), onValues, [&] {
    std::vector<llvm::Value*> arguments;
    for (const Slot slot : step.arguments) arguments.push_back(ir.loadWord(slot));
    llvm::Value* returned = callWordProcedure(ir, step, depth, frame, arguments,
                                              std::vector(arguments.size(), Range::word()));
    ir.either(
        ir.CreateExtractValue(returned, 1), [] {},
        [&] { ir.storeWord(step.results.front(), ir.CreateExtractValue(returned, 0)); });
  });
}

}  // namespace imp::codegen
