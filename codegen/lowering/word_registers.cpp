#include "codegen/lowering/word_registers.h"

#include <llvm/IR/MDBuilder.h>
#include <llvm/Support/SaveAndRestore.h>

#include "codegen/analysis/loop_setup.h"
#include "codegen/lowering/call.h"
#include "codegen/lowering/hinting.h"
#include "codegen/lowering/sweep_bounds.h"
#include "codegen/lowering/word_division.h"

namespace imp::codegen {

using llvm::BasicBlock;
using llvm::Value;

// An `if` up to this size costs less done both ways than one mispredicted branch does.
constexpr std::size_t largestSelection = 24;
// So many frames on words take far less than the stack's margin.
constexpr std::uint64_t callsBetweenChecks = 16;

WordRegisters::WordRegisters(Emitter& emitter, const WordRegion& whole, const Guard& guard,
                             Arithmetic arithmetic)
    : WordSteps(emitter, whole.analyse(guard, emitter.plan(), arithmetic)),
      region_(whole.region),
      steadyWords_(whole.shared),
      liveness_(whole.liveness),
      ranges_(guard),
      extended_(usedAsWords(analysis_)),
      point_(ir_.local(ir_.getInt32Ty())),
      givenUp_(ir_.block("givenup")) {
  placeVariables();
}

bool WordRegisters::isInNewFrame(Slot slot) const {
  const Home& home = ir_.plan().homes[slot];
  return home.inFrame && !home.isArray && region_.root().action != Action::Loop;
}

void WordRegisters::placeVariables() {
  analysis_.forEachReached(region_.root(), [&](const Step& step) {
    if (!writes(step)) return;
    Range& range = ranges_[region_.indexOf(step.slot)];
    range = hull(range, step.action == Action::Assign ? analysis_.facts().rangeOf(step.value)
                                                      : Range::word());
  });
  const std::vector<bool> isSpilt = leftInSlots(region_);
  for (std::size_t index = 0; index < region_.size(); ++index) {
    const Home& home = ir_.plan().homes[region_.slot(index)];
    const bool calls = region_.root().calls && !home.isArray;
    if (calls && home.isChangedByCalls) ranges_[index] = Range::word();
    Place place = isSpilt[index] && ranges_[index].fitsWord() && !home.isOutgoing() && !home.isArray
                      ? Place::Spilt
                      : Place::Register;
    // A call may use it, or stop the program where it shows. A handler sees no frame of a call
    // inside it.
    if (calls && liveness_.isAlwaysLive(index) && !isInNewFrame(region_.slot(index)))
      place = Place::SeenByCalls;
    places_.push_back(place);
  }
}

void WordRegisters::loadVariables(const std::map<Slot, Value*>& given) {
  for (std::size_t index = 0; index < region_.size(); ++index) {
    const Slot slot = region_.slot(index);
    const bool isLive = liveness_.before(region_.root())[index] && !isInNewFrame(slot);
    const auto argument = given.find(slot);
    // Nothing in a word version replaces an array.
    if (ir_.plan().homes[slot].isArray) elements_[slot] = ir_.loadElements(slot);
    llvm::Type* type = typeOf(index);
    if (places_[index] != Place::Register) {
      variables_.push_back(ir_.wordAddress(slot));
      // What is dead has not been tested, and may be big.
      if (argument != given.end() || (!isLive && region_.isWritten(index)))
        ir_.storeWord(slot, argument != given.end() ? argument->second : ir_.getInt64(0));
      continue;
    }
    variables_.push_back(ir_.local(type, ir_.plan().labels[slot]));
    if (argument != given.end()) {
      store(index, ir_.CreateTrunc(argument->second, type));
    } else if (const std::optional<Bound> constant = ranges_[index].only()) {
      store(index, ir_.integer(*constant, type));
    } else if (isLive) {
      store(index, ir_.CreateTrunc(
                       ranges_[index].fitsWord() ? ir_.loadWord(slot) : ir_.loadWide(slot), type));
    } else {
      // Giving up saves it, and a later guard may test what was saved.
      store(index, ir_.integer(0, type));
    }
  }
}

void WordRegisters::save(Slot slot) {
  const std::size_t index = region_.indexOf(slot);
  if (places_[index] != Place::Register) return;
  if (ranges_[index].fitsWord()) return ir_.storeWord(slot, readWord(slot));
  ir_.storeWide(slot, ir_.CreateZExt(ir_.CreateFreeze(load(index)), ir_.getInt128Ty()));
}

void WordRegisters::saveWritten(llvm::function_ref<bool(const Home&)> isWanted) {
  for (std::size_t index = 0; index < region_.size(); ++index) {
    const Home& home = ir_.plan().homes[region_.slot(index)];
    if (region_.isWritten(index) && !home.isOutgoing() && isWanted(home)) save(region_.slot(index));
  }
}

Value* WordRegisters::afterGivingUp() {
  ir_.SetInsertPoint(givenUp_);
  return ir_.CreateLoad(ir_.getInt32Ty(), point_);
}

llvm::Type* WordRegisters::typeOf(std::size_t index) const {
  const bool isExtended = ranges_[index].fitsWord() && !ranges_[index].isNatural() &&
                          extended_.contains(region_.slot(index));
  if (places_[index] != Place::Register || isExtended) return ir_.getInt64Ty();
  return ir_.getIntNTy(ranges_[index].fitsWord() ? widthOf(ranges_[index])
                                                 : unsignedWidthOf(ranges_[index]));
}

// Volatile, so that LLVM does not bring a variable from its slot into a register after all.
Value* WordRegisters::load(std::size_t index) {
  llvm::Instruction* value =
      ir_.CreateLoad(typeOf(index), variables_[index], places_[index] == Place::Spilt);
  return places_[index] == Place::Register ? value : ir_.mark(value);
}

void WordRegisters::store(std::size_t index, Value* value) {
  llvm::Instruction* access =
      ir_.CreateStore(value, variables_[index], places_[index] == Place::Spilt);
  if (places_[index] != Place::Register) ir_.mark(access);
}

// A register may be unsigned, while the range where it is used is looser and has a sign.
Value* WordRegisters::read(Slot slot) {
  const std::size_t index = region_.indexOf(slot);
  Value* value = load(index);
  return ranges_[index].fitsWord() ? value : ir_.CreateZExt(value, ir_.getInt128Ty());
}

Value* WordRegisters::readWord(Slot slot) {
  const std::size_t index = region_.indexOf(slot);
  return ir_.CreateIntCast(load(index), ir_.getInt64Ty(), !ranges_[index].isNatural());
}

unsigned WordRegisters::widthOfVariable(Slot slot) const {
  return typeOf(region_.indexOf(slot))->getIntegerBitWidth();
}

void WordRegisters::describePlaces(const Step& step, hints::Mark& mark) const {
  for (std::size_t index = 0; index < region_.size(); ++index) {
    const Slot slot = region_.slot(index);
    if (places_[index] == Place::Register) {
      const bool isOnlyCopy =
          region_.isWritten(index) || (isInNewFrame(slot) && !ir_.plan().homes[slot].isShared);
      mark.registers[slot] = {variables_[index], isOnlyCopy,
                              sums_.contains(index) ? sums_.at(index) : nullptr,
                              intervalOf(ranges_[index])};
    } else if (region_.isWritten(index)) {
      mark.untagged.insert(slot);
      if (sums_.contains(index)) mark.registers[slot] = {nullptr, true, sums_.at(index)};
    }
  }
  mark.untagged.insert(steadyWords_.begin(), steadyWords_.end());
  mark.carried = carried_;
  mark.reciprocals.insert(reciprocals_.begin(), reciprocals_.end());
  mark.elements.insert(elements_.begin(), elements_.end());
  for (const auto& [array, first] : elements_) mark.untagged.insert(array);
  if (sweep_)
    mark.conditions =
        conditionsOf(*sweep_, step.action != Action::Stay && step.id <= sweep_->move->id);
}

void WordRegisters::begin(const Step& step) {
  if (current_ && ir_.compilation().options.checksRanges) {
    // What the analysis calls dead must not be missed.
    llvm::BitVector lastUsed = liveness_.before(*current_);
    if (writes(*current_)) lastUsed.set(region_.indexOf(current_->slot));
    for (const unsigned index : lastUsed.reset(liveness_.before(step)).set_bits()) clear(index);
  }
  current_ = &step;
  wayOut_ = nullptr;
}

void WordRegisters::clear(std::size_t index) {
  if (places_[index] == Place::Register) store(index, ir_.integer(0, typeOf(index)));
}

// The way out to the start of the current step.
BasicBlock* WordRegisters::wayOut() {
  if (!wayOut_) wayOut_ = wayOutTo(current_->id);
  return wayOut_;
}

BasicBlock* WordRegisters::wayOutTo(std::uint32_t point) {
  const llvm::IRBuilderBase::InsertPointGuard here(ir_);
  BasicBlock* block = ir_.block("leave");
  ir_.SetInsertPoint(block);
  addSums();
  const llvm::BitVector& live = liveness_.before(*current_);
  for (std::size_t index = 0; index < region_.size(); ++index) {
    if (!live[index]) clear(index);
    if (live[index] && point < afterCall && ir_.plan().homes[region_.slot(index)].isOutgoing())
      save(region_.slot(index));
  }
  ir_.CreateStore(ir_.getInt32(point), point_);
  ir_.CreateBr(givenUp_);
  return block;
}

std::vector<Value*> WordRegisters::argumentsOf(const Step& call) {
  std::vector<Value*> arguments;
  for (const Slot slot : call.arguments) arguments.push_back(readWord(slot));
  return arguments;
}

Value* WordRegisters::callOnWords(const Step& step, Value* frame) {
  Value* depth = depthLeft();
  if (ir_.plan().procedures[step.label]->calls) {
    BasicBlock* allowed = ir_.block("call");
    ir_.leaveIf(ir_.CreateIsNotNull(ir_.CreateAnd(depth, callsBetweenChecks - 1)), allowed,
                Likely::Yes);
    giveUpIf(ir_.CreateOr(ir_.CreateIsNull(depth), isStackFull(ir_, frame)));
    ir_.continueIn(allowed);
  } else {
    giveUpIf(ir_.CreateIsNull(depth));
  }
  return callWordProcedure(ir_, step, ir_.CreateSub(depth, ir_.getInt64(1)), frame,
                           argumentsOf(step), analysis_.arguments(step));
}

void WordRegisters::call(const Step& step) {
  Value* returned = callOnWords(step, ir_.place(step.slot));
  ir_.leaveIf(ir_.CreateExtractValue(returned, 1), wayOutTo(step.id + afterCall));
  write(step.results.front(), ir_.CreateExtractValue(returned, 0));
  for (const Slot slot : llvm::drop_begin(step.results)) write(slot, ir_.loadWord(slot));
}

void WordRegisters::giveUpIf(Value* condition) {
  if (deferred_) {
    deferred_ = ir_.CreateLogicalOr(deferred_, condition);
  } else if (condition != ir_.getFalse()) {
    ir_.leaveIf(condition, wayOut());
  }
}

void WordRegisters::assign(const Step& step) {
  const std::size_t index = region_.indexOf(step.slot);
  if (const auto sum = sums_.find(index); sum != sums_.end()) {
    Value* term = expressions_.integer(*step.value->right, 32);
    ir_.CreateStore(ir_.CreateAdd(ir_.CreateLoad(term->getType(), sum->second), term), sum->second);
  } else {
    WordSteps::assign(step);
  }
}

void WordRegisters::branch(const Step& step) {
  (isSelection(step) ? select(step) : WordSteps::branch(step));
}

// LLVM turns a small `if` into selects, but not one with a check inside. This finds those.
bool WordRegisters::isSelection(const Step& step) const {
  bool isHarmless = step.weight <= largestSelection && !ir_.compilation().options.checksRanges;
  bool isChecked = false;
  const auto inspect = [&](const Expr& expr) {
    const Fact& fact = analysis_.facts()[expr];
    isChecked = isChecked || fact.checked;
    isHarmless = isHarmless && expr.op != Op::Element && expr.op != Op::Power;
    if (!expr.isDivision()) return;
    const mpz_class* divisor = expr.right->constant;
    isHarmless = isHarmless && divisor && *divisor > 0 && divisor->fits_slong_p() &&
                 (analysis_.facts().rangeOf(expr.left).fitsWord() ||
                  mpz_popcount(divisor->get_mpz_t()) == 1);
  };
  for (const Step* part : llvm::concat<const Step* const>(step.body, step.alternative)) {
    if (!isHarmless || part->action != Action::Assign || !analysis_.reaches(*part)) return false;
    forEachNode(*part->value, inspect);
  }
  return isHarmless && isChecked;
}

// Runs both branches. The one not taken may compute poison, which no select lets through.
void WordRegisters::select(const Step& step) {
  markSelection(ir_);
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
  // Usually neither fails, and finding that out does not wait for the condition.
  BasicBlock* chosen = ir_.block("select");
  Value* mayFail = ir_.CreateOr(ir_.CreateFreeze(failsIfTrue), ir_.CreateFreeze(failsIfFalse));
  ir_.leaveIf(ir_.CreateNot(mayFail), chosen, Likely::Yes);
  // The mark stops the code generator from splitting the test into a branch on the condition.
  llvm::MDNode* unpredictable = llvm::MDBuilder(ir_.getContext()).createUnpredictable();
  ir_.leaveIf(ir_.CreateSelect(condition, failsIfTrue, failsIfFalse), wayOut())
      ->setMetadata(llvm::LLVMContext::MD_unpredictable, unpredictable);
  ir_.continueIn(chosen);
  for (const auto& [index, value] : ifTrue) {
    store(index, ir_.CreateSelect(condition, value, ifFalse.at(index)));
  }
}

void WordRegisters::repeat(const Step& step) {
  const llvm::DenseMap<Slot, Value*> outerReciprocals = reciprocals_;
  prepare(step);
  if (const std::optional<Sweep> sweep = sweepOf(step, analysis_)) {
    const auto withoutTests = [&] {
      const llvm::SaveAndRestore proved(expressions_.inBounds, sweep->elements);
      const llvm::SaveAndRestore hinted(sweep_, &*sweep);
      WordSteps::repeat(step);
    };
    ir_.either(staysInBounds(ir_, *sweep, [&](Slot slot) { return readWord(slot); }), withoutTests,
               [&] { WordSteps::repeat(step); });
  } else {
    WordSteps::repeat(step);
  }
  addSums();
  sums_.clear();
  reciprocals_ = outerReciprocals;
}

void WordRegisters::prepare(const Step& loop) {
  for (const Slot slot : analysis_.loop(loop).tested)
    giveUpIf(ir_.isOutside(readWord(slot), Range::word(), withHeadroom));
  for (const Slot slot : steadyDivisors(loop, analysis_, ir_.plan())) {
    if (!reciprocals_.contains(slot)) reciprocals_[slot] = lowerReciprocal(ir_, readWord(slot));
  }
  for (const Slot slot : smallSums(loop, analysis_)) {
    const std::size_t index = region_.indexOf(slot);
    if (typeOf(index)->isIntegerTy(32)) continue;
    summing_ = &loop;
    sums_[index] = ir_.local(ir_.getInt32Ty());
    ir_.CreateStore(ir_.getInt32(0), sums_[index]);
  }
}

// A `return` does not pass the end of the loop.
void WordRegisters::beforeJumpTo(Label label) {
  if (!sums_.empty() && llvm::is_contained(summing_->escapes, label)) addSums();
}

void WordRegisters::addSums() {
  for (const auto& [index, sum] : sums_) {
    store(index, ir_.CreateAdd(load(index), ir_.CreateSExt(ir_.CreateLoad(ir_.getInt32Ty(), sum),
                                                           typeOf(index))));
  }
}

}  // namespace imp::codegen
