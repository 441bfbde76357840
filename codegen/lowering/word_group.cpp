#include "codegen/lowering/word_group.h"

#include <llvm/ADT/Sequence.h>

#include "codegen/lowering/word_steps.h"

namespace imp::codegen {
namespace {

using llvm::BasicBlock;
using llvm::Value;

class VariablesInSlots final : WordSteps {
 public:
  VariablesInSlots(Emitter& emitter, const Region& region)
      : WordSteps(emitter, {region, emitter.plan(), Arithmetic::Words,
                            std::vector(region.size(), Range::word()), Range::word()}),
        region_(region) {}

  void lowerGroup() {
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
  unsigned widthOfVariable(Slot /*slot*/) const override { return 64; }
  Value* read(Slot slot) override { return ir_.loadWord(slot); }
  void write(Slot slot, Value* value) override { ir_.replaceWord(slot, value); }

  void describePlaces(const Step& /*step*/, hints::Mark& mark) const override {
    for (const std::size_t index : llvm::seq(region_.size()))
      mark.untagged.insert(region_.slot(index));
  }

  void begin(const Step& step) override {
    ir_.CreateStore(ir_.getInt32(step.id), point_);
    divides_ = divides_ || (analysis_.reaches(step) && step.value && step.value->divides);
  }

  void giveUpIf(Value* condition) override {
    if (condition != ir_.getFalse()) ir_.leaveIf(condition, exit_);
  }

  const Region& region_;
  Value* point_ = ir_.local(ir_.getInt32Ty());  // The step that is under way.
  BasicBlock* exit_ = ir_.block("exit");
  bool divides_ = false;
};

}  // namespace

// It has no loop or call inside, and no group: that would have taken weight away from a part.
bool hasWordVersion(const Step& group, const Compilation& compilation) {
  return compilation.options.level > 0 && allowsWords(compilation.plan->settings) &&
         group.height == 0 && group.allowsWords && !group.calls &&
         std::ranges::all_of(group.body,
                             [](const Step* part) { return part->weight == part->ownWeight; });
}

void lowerWordGroup(Emitter& emitter, const Unit& unit) {
  const Region region(*unit.step);
  VariablesInSlots(emitter, region).lowerGroup();
}

}  // namespace imp::codegen
