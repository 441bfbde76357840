#include "codegen/lowering/word_steps.h"

#include <llvm/Support/SaveAndRestore.h>

#include "codegen/lowering/hinting.h"

namespace imp::codegen {

using llvm::BasicBlock;
using llvm::Value;

WordSteps::WordSteps(Emitter& emitter, Analysis analysis)
    : ir_(emitter),
      analysis_(std::move(analysis)),
      expressions_(emitter, analysis_.facts(),
                   {[this](Slot slot) { return read(slot); },
                    [this](Value* condition) { giveUpIf(condition); },
                    [this](Slot array) { return elementsOf(array); },
                    [this](Slot slot) { return reciprocalOf(slot); }}) {}

void WordSteps::lower(const Steps& steps) {
  for (const Step* step : steps) lower(*step);
}

void WordSteps::lower(const Step& step) {
  ir_.locate(step);
  mark(step, !analysis_.reaches(step) && step.action == Action::Loop);
  begin(step);
  if (!analysis_.reaches(step)) {
    if (ir_.compilation().options.checksRanges) ir_.requireAnalysed(ir_.getTrue());
    return giveUpIf(ir_.getTrue());
  }
  switch (step.action) {
    case Action::Assign: assign(step); break;
    case Action::Input:
      write(step.slot,
            ir_.CreateSExt(expressions_.input(), ir_.getIntNTy(widthOfVariable(step.slot))));
      break;
    case Action::Print: ir_.tell("imp_print_word", {expressions_.word(*step.value)}); break;
    case Action::Put: ir_.tell("imp_put_word", {expressions_.word(*step.value)}); break;
    case Action::Text: ir_.putText(*step.text); break;
    case Action::Store: expressions_.store(*step.value); break;
    case Action::Block: block(step); break;
    case Action::Leave: leave(step.label); break;
    case Action::Require: giveUpIf(ir_.CreateNot(expressions_.condition(*step.value))); break;
    case Action::Stay:
      ir_.leaveIf(ir_.CreateNot(expressions_.condition(*step.value)), afterLoop_, Likely::Either);
      break;
    case Action::If: branch(step); break;
    case Action::Loop: repeat(step); break;
    case Action::Group: lower(step.body); break;
    case Action::Lend:
      write(step.slot, ir_.CreatePtrToInt(ir_.address(step.value->slot), ir_.getInt64Ty()));
      break;
    case Action::Call: call(step); break;
    case Action::NewArray:
    case Action::LocalArray:
    case Action::Try: llvm_unreachable("what has a word version has none of these");
  }
}

void WordSteps::mark(const Step& step, bool isHead) {
  hints::Mark* mark = markStep(ir_, step, isHead);
  if (!mark) return;
  mark->isUnreached = !analysis_.reaches(step);
  if (mark->isUnreached) return;
  mark->loop = loop_;
  if (!isHead) mark->claims = claimsOf(analysis_.before(step), analysis_.region());
  describePlaces(step, *mark);
}

void WordSteps::assign(const Step& step) {
  write(step.slot, expressions_.integer(*step.value, widthOfVariable(step.slot)));
}

void WordSteps::branch(const Step& step) {
  ir_.either(
      expressions_.condition(*step.value), [&] { lower(step.body); },
      [&] { lower(step.alternative); });
}

void WordSteps::block(const Step& step) {
  BasicBlock* after = destinations_[step.label] = ir_.block("endblock");
  lower(step.body);
  ir_.continueIn(after);
}

// The general version knows the way to a label outside.
void WordSteps::leave(Label label) {
  BasicBlock* destination = destinations_.lookup(label);
  if (!destination) return giveUpIf(ir_.getTrue());
  beforeJumpTo(label);
  ir_.CreateBr(destination);
  ir_.SetInsertPoint(ir_.block("unreached"));
}

void WordSteps::repeat(const Step& step) {
  BasicBlock* head = ir_.block(llvm::Twine(step.keyword) + ".head");
  const llvm::SaveAndRestore inside(afterLoop_, ir_.block(llvm::Twine(step.keyword) + ".end"));
  destinations_[step.label] = afterLoop_;
  ir_.continueIn(head);
  const llvm::SaveAndRestore hinted(
      loop_, ir_.plan().isHinted ? loopHint(analysis_, step, ir_.plan().origins.at(&step), loop_)
                                 : nullptr);
  mark(step, true);
  if (!analysis_.loop(step).isFinite()) ir_.barrier();
  lower(step.body);
  ir_.CreateBr(head);
  ir_.SetInsertPoint(afterLoop_);
}

}  // namespace imp::codegen
