#include "codegen/lowering/word_entry.h"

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

// A loop that overflows this often is better off on two words, even if its variables fit one.
constexpr std::uint64_t mostGivingUp = 256;

class LoopEntrance {
 public:
  LoopEntrance(Emitter& ir, const Step& step)
      : ir_(ir),
        step_(step),
        loop_(ir.compilation().wordLoops.at(&step)),
        returned_(ir.block("returned")),
        point_(llvm::PHINode::Create(ir.getInt32Ty(), 1, "", returned_)) {
    for (const unsigned index : loop_.liveness.before(step).set_bits())
      live_.push_back(loop_.region.slot(index));
  }

  Value* enter(BasicBlock* refused, bool mayBeWide) {
    BasicBlock* otherwise = mayBeWide ? ir_.block("wide") : refused;
    // A loop that reads also gives up at the end of each buffer.
    if (!loop_.guards.empty()) tryWords(otherwise, mayBeWide && !readsInput(step_));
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
      timesGivenUp_ = ir_.local(ir_.getInt64Ty());
      llvm::IRBuilder<>(timesGivenUp_->getNextNode()).CreateStore(ir_.getInt64(0), timesGivenUp_);
      Value* times = ir_.CreateLoad(ir_.getInt64Ty(), timesGivenUp_);
      ir_.leaveIf(ir_.CreateICmpUGE(times, ir_.getInt64(mostGivingUp)), otherwise);
    }
    tryEach(Unit::Kind::Words, loop_.guards, Range::word(),
            [&](Slot slot) { return ir_.loadWord(slot); });
    timesGivenUp_ = nullptr;
  }

  void tryTwoWords(BasicBlock* refused) {
    std::map<Slot, Value*> values;
    for (const Slot slot : live_) {
      if (ir_.plan().homes[slot].isArray) ir_.leaveIf(ir_.isAnyBig({slot}), refused);
      values[slot] = ir_.plan().homes[slot].isArray
                         ? ir_.CreateZExt(ir_.loadWord(slot), ir_.getInt128Ty())
                         : ir_.loadWide(slot, refused);
    }
    tryEach(Unit::Kind::Wide, loop_.wideGuards, {}, [&](Slot slot) { return values.at(slot); });
  }

  void tryEach(Unit::Kind kind, const std::vector<Guard>& guards, Range known,
               llvm::function_ref<Value*(Slot)> valueOf) {
    for (const auto [version, guard] : llvm::enumerate(guards)) {
      Value* fails = ir_.getFalse();
      for (const Slot slot : live_) {
        const Range allowed = guard[loop_.region.indexOf(slot)];
        if (allowed != known)
          fails = ir_.CreateOr(ir_.isOutside(valueOf(slot), known, allowed), fails);
      }
      BasicBlock* next = ir_.block("guard");
      ir_.leaveIf(fails, next, Likely::Either);
      Value* point = ir_.call({kind, &step_, version});
      if (timesGivenUp_) {
        Value* once = ir_.CreateZExt(ir_.CreateIsNotNull(point), ir_.getInt64Ty());
        ir_.CreateStore(ir_.CreateAdd(ir_.CreateLoad(ir_.getInt64Ty(), timesGivenUp_), once),
                        timesGivenUp_);
      }
      point_->addIncoming(point, ir_.GetInsertBlock());
      ir_.CreateBr(returned_);
      ir_.SetInsertPoint(next);
    }
  }

  Emitter& ir_;
  const Step& step_;
  const WordRegion& loop_;
  std::vector<Slot> live_;
  BasicBlock* returned_;
  llvm::PHINode* point_;
  llvm::AllocaInst* timesGivenUp_ = nullptr;
};

}  // namespace

Value* enterWordLoop(Emitter& ir, const Step& step, BasicBlock* refused, Arithmetic widest) {
  const bool mayBeWide =
      widest == Arithmetic::TwoWords && !ir.compilation().wordLoops.at(&step).wideGuards.empty();
  Value* point = LoopEntrance(ir, step).enter(refused, mayBeWide);
  if (ir.compilation().options.transitions) recordTransition(ir, step, point);
  return point;
}

}  // namespace imp::codegen
