#include "codegen/versions/boxing.h"

namespace imp::codegen {
namespace {

class Boxer {
 public:
  Boxer(const Candidate& loop, const Plan& plan)
      : loop_(loop),
        root_(loop.region.root()),
        plan_(plan),
        boxed_(loop.region.size()),
        isIndex_(loop.region.size()) {}

  std::optional<Version> run(const Prediction& likely) {
    for (std::size_t index = 0; index < boxed_.size(); ++index)
      boxed_[index] = plan_.homes[loop_.region.slot(index)].mayHoldBig;
    if (boxed_.none()) return std::nullopt;
    findIndices();
    std::vector<Range> guard;
    for (std::size_t index = 0; index < boxed_.size(); ++index)
      guard.push_back(loop_.isLiveAtHead(index) ? classify(index, likely) : Range{0, 0});
    boxWhatIsAssigned();
    for (const unsigned index : boxed_.set_bits()) {
      if (!plan_.homes[loop_.region.slot(index)].isArray) guard[index] = {};
    }
    bool isPossible = true;
    forEachStep(root_, [&](const Step& step) { isPossible = isPossible && canBox(step); });
    if (!isPossible) return std::nullopt;
    return Version{.arithmetic = mir::Arithmetic::Boxed, .guard = guard, .boxed = boxed_};
  }

 private:
  bool isBoxed(const Expr& expr) const {
    return mir::isBoxed(expr, [&](Slot slot) { return boxed_[loop_.region.indexOf(slot)]; });
  }

  void findIndices() {
    forEachStep(root_, [&](const Step& step) {
      if (!step.value) return;
      forEachNode(*step.value, [&](const Expr& expr) {
        if (expr.op == Op::Element)
          forEachRead(expr.left, [&](Slot slot) { isIndex_.set(loop_.region.indexOf(slot)); });
      });
    });
  }

  // Boxes a live variable if it may be big on entry. Returns the guard that it has if it stays
  // unboxed.
  Range classify(std::size_t index, const Prediction& likely) {
    const Slot slot = loop_.region.slot(index);
    if (plan_.homes[slot].isArray) return mir::lengths;
    boxed_[index] = !isIndex_[index] && !loop_.region.isCounter(index) && slot != plan_.needless &&
                    !likely.atHead(root_, slot).fitsWord();
    return Range::word();
  }

  void boxWhatIsAssigned() {
    for (bool hasGrown = true; std::exchange(hasGrown, false);) {
      forEachStep(root_, [&](const Step& step) {
        if (step.action != Action::Assign || !isBoxed(*step.value)) return;
        const std::size_t index = loop_.region.indexOf(step.slot);
        const bool isSmall = step.value->op == Op::Remainder && !isBoxed(*step.value->right);
        if (boxed_[index] || isIndex_[index] || isSmall) return;
        boxed_.set(index);
        hasGrown = true;
      });
    }
  }

  // The runtime reports an error directly, while some variables are only in registers. A step that
  // may fail therefore cannot be boxed if the state would be shown or the error caught, or if the
  // message depends on an enclosing `and` or `or`.
  bool canBox(const Step& step) const {
    if (step.action == Action::Input || step.action >= Action::NewArray) return false;
    if (!step.value) return true;
    const bool showsState = plan_.catches || loop_.region.has(plan_.needless) ||
                            plan_.settings.showState == ShowState::Always;
    bool can = true;
    forEachNode(*step.value, [&](const Expr& expr) {
      const bool mayFail =
          expr.op == Op::Power ||
          (expr.isDivision() && (!expr.right->constant || *expr.right->constant == 0));
      const bool isInJunction = step.value->isCondition() && step.value->op != Op::Compare;
      if (mayFail && (showsState || (isInJunction && isBoxed(*step.value)))) can = false;
      // Indices are evaluated before the runtime's operations, so an index must not need such an
      // operation itself.
      if (expr.op == Op::Element && isBoxed(*expr.left) && expr.left->op != Op::Element)
        can = false;
    });
    return can;
  }

  const Candidate& loop_;
  const Step& root_;
  const Plan& plan_;
  llvm::BitVector boxed_, isIndex_;
};

}  // namespace

std::optional<Version> boxedVersionOf(const Candidate& loop, const Plan& plan,
                                      const Prediction& likely) {
  const Step& root = loop.region.root();
  if (root.height > 1 || root.calls || root.weight > plan.tuning["heavy-loop"] ||
      !likely.reaches(root))
    return std::nullopt;
  return Boxer(loop, plan).run(likely);
}

}  // namespace imp::codegen
