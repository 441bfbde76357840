#include "codegen/lowering/loop_entry.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

void recordTransition(Emitter& ir, const Step& loop, Value* point) {
  const auto setIf = [&](Value* condition, Value* field, std::uint32_t value) {
    Value* old = ir.CreateLoad(ir.getInt64Ty(), field);
    ir.CreateStore(ir.CreateSelect(condition, ir.getInt64(value), old), field);
  };
  Value* lastLeft = ir.inTransitions(offsetof(Transitions, lastLeft));
  setIf(ir.CreateICmpEQ(ir.CreateLoad(ir.getInt64Ty(), lastLeft), ir.getInt64(loop.id)),
        ir.inTransitions(offsetof(Transitions, cameBack)), 1);
  setIf(ir.CreateIsNotNull(point), lastLeft, loop.id);
}

using mir::Arithmetic;
using mir::lengths;

class LoopDispatcher {
 public:
  LoopDispatcher(Emitter& ir, const Step& step)
      : ir_(ir),
        step_(step),
        loop_(ir.compilation().loops.at(&step)),
        returned_(ir.block("returned")),
        point_(llvm::PHINode::Create(ir.getInt32Ty(), 1, "", returned_)) {
    for (const unsigned index : loop_.liveness.before(step).set_bits())
      live_.push_back(loop_.region.slot(index));
  }

  Value* enter(BasicBlock* refused, Versions tried) {
    triesAll_ = tried == Versions::All;
    const auto attempt = [&](Arithmetic arithmetic, void (LoopDispatcher::*tryThem)(BasicBlock*)) {
      if (!loop_.has(arithmetic)) return;
      BasicBlock* otherwise = ir_.block("otherwise");
      (this->*tryThem)(otherwise);
      ir_.continueIn(otherwise);
    };
    attempt(Arithmetic::Words, &LoopDispatcher::tryWords);
    if (triesAll_) attempt(Arithmetic::Boxed, &LoopDispatcher::tryBoxed);
    if (triesAll_) attempt(Arithmetic::TwoWords, &LoopDispatcher::tryTwoWords);
    ir_.CreateBr(refused);
    ir_.SetInsertPoint(returned_);
    return point_;
  }

 private:
  // Creates a counter of side exits, which lasts for this call of the generic function. The code
  // jumps to `tooMany` once the counter reaches its limit.
  llvm::AllocaInst* limitDeoptimisations(BasicBlock* tooMany) {
    llvm::AllocaInst* count = ir_.local(ir_.getInt64Ty());
    llvm::IRBuilder<>(count->getNextNode()).CreateStore(ir_.getInt64(0), count);
    ir_.leaveIf(ir_.CreateICmpUGE(ir_.CreateLoad(ir_.getInt64Ty(), count),
                                  ir_.getInt64(ir_.plan().tuning["most-deoptimisations"])),
                tooMany);
    return count;
  }

  void tryWords(BasicBlock* otherwise) {
    std::vector<Slot> tagged = live_;
    tagged.insert(tagged.end(), loop_.shared.begin(), loop_.shared.end());
    ir_.leaveIf(ir_.isAnyBig(tagged), otherwise, Likely::Either);
    // A loop that reads input is not limited, because it also deoptimises whenever the input buffer
    // runs out.
    if (triesAll_ && loop_.has(Arithmetic::TwoWords) && !readsInput(step_))
      deoptimisations_ = limitDeoptimisations(otherwise);
    tryEach(Arithmetic::Words, Range::word(), [&](Slot slot) { return ir_.loadWord(slot); });
    deoptimisations_ = nullptr;
  }

  // The boxed version is only entered once one of its arrays is unpacked. It could handle small
  // numbers too, but would never switch back to a faster single-word version.
  void tryBoxed(BasicBlock* otherwise) {
    const llvm::BitVector& boxed = loop_.versions.back().boxed;
    std::vector<Slot> arrays;
    std::vector<Slot> words;
    for (const Slot slot : live_) {
      if (!boxed[loop_.region.indexOf(slot)]) {
        words.push_back(slot);
      } else if (ir_.plan().homes[slot].isArray) {
        arrays.push_back(slot);
      }
    }
    ir_.leaveIf(ir_.CreateNot(ir_.isAnyBig(arrays)), otherwise, Likely::Either);
    ir_.leaveIf(ir_.isAnyBig(words), otherwise, Likely::Either);
    call(loop_.versions.size() - 1, nullptr);
    ir_.SetInsertPoint(ir_.block("unreached"));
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
        if (allowed != known && !(ir_.plan().homes[slot].isArray && allowed == lengths))
          fails = ir_.CreateOr(ir_.isOutside(valueOf(slot), known, allowed), fails);
      }
      BasicBlock* next = ir_.block("guard");
      ir_.leaveIf(fails, next, Likely::Either);
      // A version's speculation about elements and products may fail in every iteration, where a
      // later version would succeed.
      const bool expectsMore = !version.expectedElements.empty() || version.expectsSmallProducts;
      const bool mayThrash = triesAll_ && expectsMore && !readsInput(step_);
      call(number, mayThrash ? limitDeoptimisations(next) : deoptimisations_);
      ir_.SetInsertPoint(next);
    }
  }

  void call(std::size_t version, llvm::AllocaInst* deoptimisations) {
    Value* point = ir_.call({Unit::Kind::SpecialisedLoop, &step_, version});
    if (deoptimisations) {
      Value* once = ir_.CreateZExt(ir_.CreateIsNotNull(point), ir_.getInt64Ty());
      ir_.CreateStore(ir_.CreateAdd(ir_.CreateLoad(ir_.getInt64Ty(), deoptimisations), once),
                      deoptimisations);
    }
    point_->addIncoming(point, ir_.GetInsertBlock());
    ir_.CreateBr(returned_);
  }

  Emitter& ir_;
  const Step& step_;
  const Candidate& loop_;
  std::vector<Slot> live_;
  BasicBlock* returned_;
  llvm::PHINode* point_;
  llvm::AllocaInst* deoptimisations_ = nullptr;  // Shared by all the single-word versions.
  bool triesAll_ = false;
};

}  // namespace

Value* enterSpecialisedLoop(Emitter& ir, const Step& step, BasicBlock* refused, Versions tried) {
  Value* point = LoopDispatcher(ir, step).enter(refused, tried);
  if (ir.compilation().options.transitions) recordTransition(ir, step, point);
  return point;
}

}  // namespace imp::codegen
