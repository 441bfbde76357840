#include "codegen/word_group.h"

#include "codegen/word_expression.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

class WordGroupLowering {
 public:
  WordGroupLowering(Emitter& emitter, const Step& group)
      : ir_(emitter),
        region_(group),
        analysis_(region_, emitter.settings(), Arithmetic::Words,
                  std::vector(region_.size(), Range::word()), Range::word()),
        expressions_(emitter, analysis_.facts(),
                     {[this](Slot slot) { return ir_.loadWord(slot); },
                      [this](Value* condition) { giveUpIf(condition); }}) {}

  void lower() {
    ir_.CreateStore(ir_.getInt32(region_.root().body.front()->id), point_);
    std::vector<Slot> slots;
    for (std::size_t index = 0; index < region_.size(); ++index)
      slots.push_back(region_.slot(index));
    giveUpIf(ir_.isAnyBig(slots));
    lower(region_.root().body);
    ir_.CreateStore(ir_.getInt32(finished), point_);
    ir_.continueIn(exit_);
    ir_.CreateRet(ir_.CreateLoad(ir_.getInt32Ty(), point_));
    // LLVM's quick instruction selector does as well on such code, but for division by constants.
    if (!divides_) ir_.function().addFnAttr(llvm::Attribute::OptimizeNone);
  }

 private:
  void giveUpIf(Value* condition) {
    if (condition != ir_.getFalse()) ir_.leaveIf(condition, exit_);
  }

  void lower(const Steps& steps) {
    for (const Step* step : steps) lower(*step);
  }

  void lower(const Step& step) {
    ir_.locate(step);
    ir_.CreateStore(ir_.getInt32(step.id), point_);
    if (!analysis_.reaches(step)) return giveUpIf(ir_.getTrue());
    divides_ = divides_ || (step.value && step.value->divides);
    switch (step.action) {
      case Action::Assign: ir_.replaceWord(step.slot, expressions_.integer(*step.value, 64)); break;
      case Action::Input: ir_.replaceWord(step.slot, expressions_.input()); break;
      case Action::Print:
        ir_.tell("imp_print_word", {expressions_.integer(*step.value, 64)});
        break;
      case Action::Require: giveUpIf(ir_.CreateNot(expressions_.condition(*step.value))); break;
      case Action::If:
        ir_.either(
            expressions_.condition(*step.value), [&] { lower(step.body); },
            [&] { lower(step.alternative); });
        break;
      case Action::Stay:
      case Action::Loop:
      case Action::Group: llvm_unreachable("such a group has no word version");
    }
  }

  Emitter& ir_;
  Region region_;
  Analysis analysis_;
  WordExpressions expressions_;
  Value* point_ = ir_.local(ir_.getInt32Ty());  // The step that is under way.
  BasicBlock* exit_ = ir_.block("exit");
  bool divides_ = false;
};

}  // namespace

// It has no loop inside, and no group: that would have taken weight away from a part.
bool hasWordVersion(const Step& group, const Compilation& compilation) {
  return compilation.options.level > 0 && allowsWords(compilation.plan->settings) &&
         group.height == 0 && std::ranges::all_of(group.body, [](const Step* part) {
           return part->weight == part->ownWeight;
         });
}

void lowerWordGroup(Emitter& emitter, const Unit& unit) {
  WordGroupLowering(emitter, *unit.step).lower();
}

}  // namespace imp::codegen
