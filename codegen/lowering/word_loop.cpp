#include "codegen/lowering/word_loop.h"

#include <llvm/IR/MDBuilder.h>

#include "codegen/analysis/loop_setup.h"
#include "codegen/lowering/word_division.h"
#include "codegen/lowering/word_steps.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

// An `if` up to this size costs less done both ways than one mispredicted branch does.
constexpr std::size_t largestSelection = 24;

class VariablesInRegisters final : WordSteps {
 public:
  VariablesInRegisters(Emitter& emitter, const WordLoop& loop, const Guard& guard)
      : WordSteps(emitter, loop.analyse(guard, emitter.plan())),
        loop_(loop),
        region_(loop.region),
        ranges_(guard),
        inSlot_(leftInSlots(region_)) {}

  void lowerLoop() {
    loadVariables();
    result_ = ir_.local(ir_.getInt32Ty());
    ir_.CreateStore(ir_.getInt32(finished), result_);
    exit_ = ir_.block("exit");
    lower(region_.root());
    ir_.continueIn(exit_);
    for (std::size_t index = 0; index < region_.size(); ++index) {
      if (!region_.isWritten(index) || inSlot_[index]) continue;
      ir_.storeWord(region_.slot(index), readWord(index));
    }
    ir_.CreateRet(ir_.CreateLoad(ir_.getInt32Ty(), result_));
  }

 private:
  void loadVariables() {
    analysis_.forEachReached(region_.root(), [&](const Step& step) {
      if (!writes(step)) return;
      Range& range = ranges_[region_.indexOf(step.slot)];
      range = hull(range, step.value ? analysis_.facts().rangeOf(step.value) : Range::word());
    });
    for (std::size_t index = 0; index < region_.size(); ++index) {
      const Slot slot = region_.slot(index);
      // Nothing in a word loop replaces an array.
      if (ir_.plan().homes[slot].isArray) elements_[slot] = ir_.loadElements(slot);
      if (inSlot_[index]) {
        variables_.push_back(ir_.wordAddress(slot));
        // What is dead has not been tested, and may be big.
        if (!loop_.isLiveAtHead(index) && region_.isWritten(index))
          ir_.storeWord(slot, ir_.getInt64(0));
        continue;
      }
      llvm::Type* type = typeOf(index);
      variables_.push_back(ir_.local(type, ir_.plan().labels[slot]));
      if (!loop_.isLiveAtHead(index)) continue;
      const std::optional<Bound> constant = ranges_[index].only();
      store(index,
            constant ? ir_.integer(*constant, type) : ir_.CreateTrunc(ir_.loadWord(slot), type));
    }
  }

  llvm::Type* typeOf(std::size_t index) const {
    return ir_.getIntNTy(inSlot_[index] ? 64 : widthOf(ranges_[index]));
  }
  // Volatile, so that LLVM does not bring a variable from its slot into a register after all.
  Value* load(std::size_t index) {
    return ir_.CreateLoad(typeOf(index), variables_[index], inSlot_[index]);
  }
  void store(std::size_t index, Value* value) {
    ir_.CreateStore(value, variables_[index], inSlot_[index]);
  }

  Value* readWord(std::size_t index) {
    return ir_.CreateIntCast(load(index), ir_.getInt64Ty(), !ranges_[index].isNatural());
  }

  unsigned widthOfVariable(Slot slot) const override {
    return typeOf(region_.indexOf(slot))->getIntegerBitWidth();
  }
  Value* read(Slot slot) override { return load(region_.indexOf(slot)); }
  void write(Slot slot, Value* value) override { store(region_.indexOf(slot), value); }
  Value* reciprocalOf(Slot slot) override { return reciprocals_.lookup(slot); }
  Value* elementsOf(Slot array) override { return elements_.at(array); }

  void begin(const Step& step) override {
    current_ = &step;
    wayOut_ = nullptr;
  }

  // The way out to the start of the current step.
  BasicBlock* wayOut() {
    if (wayOut_) return wayOut_;
    const llvm::IRBuilderBase::InsertPointGuard here(ir_);
    wayOut_ = ir_.block("leave");
    ir_.SetInsertPoint(wayOut_);
    addSums();
    const llvm::BitVector& live = loop_.liveness.before(*current_);
    for (std::size_t index = 0; index < region_.size(); ++index) {
      if (!live[index] && !inSlot_[index]) store(index, llvm::UndefValue::get(typeOf(index)));
    }
    ir_.CreateStore(ir_.getInt32(current_->id), result_);
    ir_.CreateBr(exit_);
    return wayOut_;
  }

  void giveUpIf(Value* condition) override {
    if (deferred_) {
      deferred_ = ir_.CreateLogicalOr(deferred_, condition);
    } else if (condition != ir_.getFalse()) {
      ir_.leaveIf(condition, wayOut());
    }
  }

  void assign(const Step& step) override {
    const std::size_t index = region_.indexOf(step.slot);
    if (const auto sum = sums_.find(index); sum != sums_.end()) {
      Value* term = expressions_.integer(*step.value->right, 32);
      ir_.CreateStore(ir_.CreateAdd(ir_.CreateLoad(term->getType(), sum->second), term),
                      sum->second);
    } else {
      WordSteps::assign(step);
    }
  }

  void branch(const Step& step) override {
    (isSelection(step) ? select(step) : WordSteps::branch(step));
  }

  // LLVM turns a small `if` into selects, but not one with a check inside. This finds those.
  bool isSelection(const Step& step) const {
    bool isHarmless = step.weight <= largestSelection;
    bool isChecked = false;
    const auto inspect = [&](const Expr& expr) {
      const Fact& fact = analysis_.facts()[expr];
      isChecked = isChecked || fact.checked;
      isHarmless = isHarmless && expr.op != Op::Element && expr.op != Op::Power;
      if (!expr.isDivision()) return;
      isHarmless = isHarmless && analysis_.facts().rangeOf(expr.left).fitsWord() &&
                   expr.right->op == Op::Constant && *expr.right->constant > 0 &&
                   expr.right->constant->fits_slong_p();
    };
    for (const Step* part : llvm::concat<const Step* const>(step.body, step.alternative)) {
      if (!isHarmless || part->action != Action::Assign || !analysis_.reaches(*part)) return false;
      forEachNode(*part->value, inspect);
    }
    return isHarmless && isChecked;
  }

  // Runs both branches. The one not taken may compute poison, which no select lets through.
  void select(const Step& step) {
    Value* condition = expressions_.condition(*step.value);
    std::map<std::size_t, Value*> before;
    forEachStep(step, [&](const Step& part) {
      if (writes(part)) before[region_.indexOf(part.slot)] = load(region_.indexOf(part.slot));
    });
    const auto tryBranch = [&](const Steps& steps) {
      deferred_ = ir_.getFalse();
      for (const Step* part : steps) assign(*part);
      std::map<std::size_t, Value*> after;
      for (const auto& [index, value] : before) {
        after[index] = load(index);
        store(index, value);
      }
      return std::pair(after, std::exchange(deferred_, nullptr));
    };
    const auto [ifTrue, failsIfTrue] = tryBranch(step.body);
    const auto [ifFalse, failsIfFalse] = tryBranch(step.alternative);
    // The mark stops the code generator from splitting the test into a branch on the condition.
    llvm::MDNode* unpredictable = llvm::MDBuilder(ir_.getContext()).createUnpredictable();
    ir_.leaveIf(ir_.CreateSelect(condition, failsIfTrue, failsIfFalse), wayOut())
        ->setMetadata(llvm::LLVMContext::MD_unpredictable, unpredictable);
    for (const auto& [index, value] : ifTrue) {
      store(index, ir_.CreateSelect(condition, value, ifFalse.at(index)));
    }
  }

  void repeat(const Step& step) override {
    const llvm::DenseMap<Slot, Value*> outerReciprocals = reciprocals_;
    prepare(step);
    WordSteps::repeat(step);
    addSums();
    sums_.clear();
    reciprocals_ = outerReciprocals;
  }

  void prepare(const Step& loop) {
    for (const Slot slot : steadyDivisors(loop, analysis_)) {
      if (!reciprocals_.contains(slot))
        reciprocals_[slot] = lowerReciprocal(ir_, readWord(region_.indexOf(slot)));
    }
    for (const Slot slot : smallSums(loop, analysis_)) {
      const std::size_t index = region_.indexOf(slot);
      if (typeOf(index)->isIntegerTy(32)) continue;
      sums_[index] = ir_.local(ir_.getInt32Ty());
      ir_.CreateStore(ir_.getInt32(0), sums_[index]);
    }
  }

  void addSums() {
    for (const auto& [index, sum] : sums_) {
      store(index, ir_.CreateAdd(load(index), ir_.CreateSExt(ir_.CreateLoad(ir_.getInt32Ty(), sum),
                                                             typeOf(index))));
    }
  }

  const WordLoop& loop_;
  const Region& region_;
  std::vector<Range> ranges_;  // Of every value that each variable takes.
  std::vector<bool> inSlot_;
  std::vector<Value*> variables_;
  llvm::DenseMap<Slot, Value*> reciprocals_, elements_;
  std::map<std::size_t, llvm::AllocaInst*> sums_;  // What the innermost loop has yet to add.
  llvm::AllocaInst* result_ = nullptr;
  BasicBlock* exit_ = nullptr;
  const Step* current_ = nullptr;
  BasicBlock* wayOut_ = nullptr;
  Value* deferred_ = nullptr;  // Inside a selection, whether this branch would have given up.
};

}  // namespace

void lowerWordLoop(Emitter& emitter, const Unit& unit) {
  const WordLoop& loop = emitter.compilation().wordLoops.at(unit.step);
  VariablesInRegisters(emitter, loop, loop.guards[unit.version]).lowerLoop();
}

}  // namespace imp::codegen
