#include "codegen/lowering/loop_entry.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

void recordTransition(Emitter& ir, const Step& loop, Value* point) {
  Value* transitions = ir.GetInsertBlock()->getModule()->getOrInsertGlobal(
      "imp_transitions", llvm::ArrayType::get(ir.getInt8Ty(), sizeof(Transitions)));
  const auto fieldAt = [&](std::size_t offset) {
    return ir.CreateConstGEP1_64(ir.getInt8Ty(), transitions, offset);
  };
  const auto setIf = [&](Value* condition, Value* field, std::uint32_t value) {
    Value* old = ir.CreateLoad(ir.getInt64Ty(), field);
    ir.CreateStore(ir.CreateSelect(condition, ir.getInt64(value), old), field);
  };
  Value* lastLeft = fieldAt(offsetof(Transitions, lastLeft));
  setIf(ir.CreateICmpEQ(ir.CreateLoad(ir.getInt64Ty(), lastLeft), ir.getInt64(loop.id)),
        fieldAt(offsetof(Transitions, cameBack)), 1);
  setIf(ir.CreateIsNotNull(point), lastLeft, loop.id);
}

using mir::Arithmetic;

class LoopEntrance {
 public:
  LoopEntrance(Emitter& ir, const Step& step)
      : ir_(ir),
        step_(step),
        loop_(ir.compilation().loops.at(&step)),
        returned_(ir.block("returned")),
        point_(llvm::PHINode::Create(ir.getInt32Ty(), 1, "", returned_)) {
    for (const unsigned index : loop_.liveness.before(step).set_bits())
      live_.push_back(loop_.region.slot(index));
  }

  Value* enter(BasicBlock* refused, bool mayBeWide) {
    BasicBlock* otherwise = mayBeWide ? ir_.block("wide") : refused;
    // A loop that reads also deoptimises at the end of each buffer.
    if (loop_.has(Arithmetic::Words)) tryWords(otherwise, mayBeWide && !readsInput(step_));
    ir_.CreateBr(otherwise);
    if (mayBeWide) {
      ir_.SetInsertPoint(otherwise);
      tryTwoWords(refused);
      ir_.CreateBr(refused);
    }
    ir_.SetInsertPoint(returned_);
    return point_;
  }

 private:
  void tryWords(BasicBlock* otherwise, bool counts) {
    std::vector<Slot> tagged = live_;
    tagged.insert(tagged.end(), loop_.shared.begin(), loop_.shared.end());
    ir_.leaveIf(ir_.isAnyBig(tagged), otherwise, Likely::Either);
    if (counts) {
      deoptimisations_ = ir_.local(ir_.getInt64Ty());
      llvm::IRBuilder<>(deoptimisations_->getNextNode())
          .CreateStore(ir_.getInt64(0), deoptimisations_);
      Value* times = ir_.CreateLoad(ir_.getInt64Ty(), deoptimisations_);
      ir_.leaveIf(ir_.CreateICmpUGE(times, ir_.getInt64(ir_.plan().tuning["most-deoptimisations"])),
                  otherwise);
    }
    tryEach(Arithmetic::Words, Range::word(), [&](Slot slot) { return ir_.loadWord(slot); });
    deoptimisations_ = nullptr;
  }

  void tryTwoWords(BasicBlock* refused) {
    std::map<Slot, Value*> values;
    for (const Slot slot : live_) {
      if (ir_.plan().homes[slot].isArray) ir_.leaveIf(ir_.isAnyBig({slot}), refused);
      values[slot] = ir_.plan().homes[slot].isArray
                         ? ir_.CreateZExt(ir_.loadWord(slot), ir_.getInt128Ty())
                         : ir_.loadWide(slot, refused);
    }
    tryEach(Arithmetic::TwoWords, {}, [&](Slot slot) { return values.at(slot); });
  }

  void tryEach(Arithmetic arithmetic, Range known, llvm::function_ref<Value*(Slot)> valueOf) {
    for (const auto [number, version] : llvm::enumerate(loop_.versions)) {
      if (version.arithmetic != arithmetic) continue;
      Value* fails = ir_.getFalse();
      for (const Slot slot : live_) {
        const Range allowed = version.guard[loop_.region.indexOf(slot)];
        if (allowed != known)
          fails = ir_.CreateOr(ir_.isOutside(valueOf(slot), known, allowed), fails);
      }
      BasicBlock* next = ir_.block("guard");
      ir_.leaveIf(fails, next, Likely::Either);
      Value* point = ir_.call({Unit::Kind::SpecialisedLoop, &step_, number});
      if (deoptimisations_) {
        Value* once = ir_.CreateZExt(ir_.CreateIsNotNull(point), ir_.getInt64Ty());
        ir_.CreateStore(ir_.CreateAdd(ir_.CreateLoad(ir_.getInt64Ty(), deoptimisations_), once),
                        deoptimisations_);
      }
      point_->addIncoming(point, ir_.GetInsertBlock());
      ir_.CreateBr(returned_);
      ir_.SetInsertPoint(next);
    }
  }

  Emitter& ir_;
  const Step& step_;
  const Candidate& loop_;
  std::vector<Slot> live_;
  BasicBlock* returned_;
  llvm::PHINode* point_;
  llvm::AllocaInst* deoptimisations_ = nullptr;
};

}  // namespace

Value* enterSpecialisedLoop(Emitter& ir, const Step& step, BasicBlock* refused, Arithmetic widest) {
  const bool mayBeWide =
      widest == Arithmetic::TwoWords && ir.compilation().loops.at(&step).has(widest);
  Value* point = LoopEntrance(ir, step).enter(refused, mayBeWide);
  if (ir.compilation().options.transitions) recordTransition(ir, step, point);
  return point;
}

}  // namespace imp::codegen
