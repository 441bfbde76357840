#include "codegen/lowering/call.h"

namespace imp::codegen {

void lowerCall(Emitter& ir, const Step& step) {
  const auto stopIf = [&](llvm::Value* condition, llvm::function_ref<void()> stop) {
    llvm::BasicBlock* next = ir.block("call");
    ir.leaveIf(ir.CreateNot(condition), next, Likely::Yes);
    stop();
    ir.CreateUnreachable();
    ir.SetInsertPoint(next);
  };
  llvm::Value* depthLeft = ir.CreateLoad(ir.getInt64Ty(), ir.frame());
  stopIf(ir.CreateIsNull(depthLeft), [&] {
    ir.stop(runtime::Cause::DepthLimit, runtime::siteAt(step.position.line, step.position.column));
  });
  llvm::Value* frame = ir.place(step.slot);
  const std::uint64_t needed =
      runtime::stackMargin + (ir.plan().largestFrame * sizeof(runtime::Value));
  stopIf(
      ir.CreateICmpULT(ir.CreateStackSave(), ir.CreateConstGEP1_64(ir.getInt8Ty(), frame, needed)),
      [&] { ir.tell("imp_out_of_memory", {}); });
  ir.replaceWord(step.slot, ir.CreateSub(depthLeft, ir.getInt64(1)));
  ir.call({Unit::Kind::Procedure, ir.plan().procedures[step.label]}, nullptr, frame);
}

}  // namespace imp::codegen
