#include "codegen/word_loop.h"

#include <llvm/IR/MDBuilder.h>

#include "codegen/loop_setup.h"
#include "codegen/word_division.h"
#include "codegen/word_expression.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

// An `if` up to this size costs less done both ways than one mispredicted branch does.
constexpr std::size_t largestSelection = 24;

class WordLoopLowering {
 public:
  WordLoopLowering(Emitter& emitter, const WordLoop& loop, const Guard& guard)
      : ir_(emitter),
        loop_(loop),
        region_(loop.region),
        analysis_(loop.analyse(guard, emitter.settings())),
        ranges_(guard),
        expressions_(emitter, analysis_.facts(),
                     {[this](Slot slot) { return read(region_.indexOf(slot)); },
                      [this](Value* condition) { giveUpIf(condition); },
                      [this](Slot slot) { return reciprocals_.lookup(slot); }}) {}

  void lower() {
    loadVariables();
    result_ = ir_.local(ir_.getInt32Ty());
    ir_.CreateStore(ir_.getInt32(finished), result_);
    exit_ = ir_.block("exit");
    lower(region_.root(), nullptr);
    ir_.continueIn(exit_);
    for (std::size_t index = 0; index < region_.size(); ++index) {
      if (!region_.isWritten(index)) continue;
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
      llvm::Type* type = ir_.getIntNTy(widthOf(ranges_[index]));
      variables_.push_back(ir_.local(type, ir_.plan().labels[slot]));
      if (!loop_.isLiveAtHead(index)) continue;
      const std::optional<Bound> constant = ranges_[index].only();
      write(index,
            constant ? ir_.integer(*constant, type) : ir_.CreateTrunc(ir_.loadWord(slot), type));
    }
  }

  llvm::Type* typeOf(std::size_t index) const { return variables_[index]->getAllocatedType(); }
  Value* read(std::size_t index) { return ir_.CreateLoad(typeOf(index), variables_[index]); }
  void write(std::size_t index, Value* value) { ir_.CreateStore(value, variables_[index]); }

  Value* readWord(std::size_t index) {
    return ir_.CreateIntCast(read(index), ir_.getInt64Ty(), !ranges_[index].isNatural());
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
      if (!live[index]) write(index, llvm::UndefValue::get(typeOf(index)));
    }
    ir_.CreateStore(ir_.getInt32(current_->id), result_);
    ir_.CreateBr(exit_);
    return wayOut_;
  }

  void giveUpIf(Value* condition) {
    if (deferred_) {
      deferred_ = ir_.CreateLogicalOr(deferred_, condition);
    } else if (condition != ir_.getFalse()) {
      ir_.leaveIf(condition, wayOut());
    }
  }

  void lower(const Steps& steps, BasicBlock* afterLoop) {
    for (const Step* step : steps) lower(*step, afterLoop);
  }

  void lower(const Step& step, BasicBlock* afterLoop) {
    current_ = &step;
    wayOut_ = nullptr;
    ir_.locate(step);
    if (!analysis_.reaches(step)) {
      giveUpIf(ir_.getTrue());
      return;
    }
    switch (step.action) {
      case Action::Assign: assign(step); break;
      case Action::Input: write(region_.indexOf(step.slot), expressions_.input()); break;
      case Action::Print:
        ir_.tell("imp_print_word", {expressions_.integer(*step.value, 64)});
        break;
      case Action::Require: giveUpIf(ir_.CreateNot(expressions_.condition(*step.value))); break;
      case Action::Stay:
        ir_.leaveIf(ir_.CreateNot(expressions_.condition(*step.value)), afterLoop, Likely::Either);
        break;
      case Action::If: (isSelection(step) ? select(step) : branch(step)); break;
      case Action::Loop: repeat(step); break;
      case Action::Group: llvm_unreachable("a word loop is too small to have groups");
    }
  }

  void assign(const Step& step) {
    const std::size_t index = region_.indexOf(step.slot);
    if (const auto sum = sums_.find(index); sum != sums_.end()) {
      Value* term = expressions_.integer(*step.value->right, 32);
      ir_.CreateStore(ir_.CreateAdd(ir_.CreateLoad(term->getType(), sum->second), term),
                      sum->second);
    } else {
      write(index, expressions_.integer(*step.value, typeOf(index)->getIntegerBitWidth()));
    }
  }

  void branch(const Step& step) {
    ir_.either(
        expressions_.condition(*step.value), [&] { lower(step.body, nullptr); },
        [&] { lower(step.alternative, nullptr); });
  }

  // LLVM turns a small `if` into selects, but not one with a check inside. This finds those.
  bool isSelection(const Step& step) const {
    bool isHarmless = step.weight <= largestSelection;
    bool isChecked = false;
    const auto inspect = [&](const Expr& expr) {
      const Fact& fact = analysis_.facts()[expr];
      isChecked = isChecked || fact.checked;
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
      if (writes(part)) before[region_.indexOf(part.slot)] = read(region_.indexOf(part.slot));
    });
    const auto tryBranch = [&](const Steps& steps) {
      deferred_ = ir_.getFalse();
      for (const Step* part : steps) assign(*part);
      std::map<std::size_t, Value*> after;
      for (const auto& [index, value] : before) {
        after[index] = read(index);
        write(index, value);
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
      write(index, ir_.CreateSelect(condition, value, ifFalse.at(index)));
    }
  }

  void repeat(const Step& step) {
    BasicBlock* head = ir_.block("loop");
    BasicBlock* after = ir_.block("endloop");
    const llvm::DenseMap<Slot, Value*> outerReciprocals = reciprocals_;
    prepare(step);
    ir_.continueIn(head);
    // LLVM takes a loop with no effect to end, and may move a later exit in front of it.
    if (!analysis_.loop(step).isFinite()) ir_.CreateIntrinsic(llvm::Intrinsic::sideeffect, {}, {});
    lower(step.body, after);
    ir_.CreateBr(head);
    ir_.SetInsertPoint(after);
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
      write(index, ir_.CreateAdd(read(index), ir_.CreateSExt(ir_.CreateLoad(ir_.getInt32Ty(), sum),
                                                             typeOf(index))));
    }
  }

  Emitter& ir_;
  const WordLoop& loop_;
  const Region& region_;
  Analysis analysis_;
  std::vector<Range> ranges_;  // Of every value that each variable takes.
  WordExpressions expressions_;
  std::vector<llvm::AllocaInst*> variables_;
  llvm::DenseMap<Slot, Value*> reciprocals_;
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
  WordLoopLowering(emitter, loop, loop.guards[unit.version]).lower();
}

}  // namespace imp::codegen
