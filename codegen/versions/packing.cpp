// Elements of unknown size take a word each, and there are two ways to pack them. If they may use
// the whole word, each sum of elements needs an overflow check. If they are limited to 2^59, which
// leaves headroom, a few can be added without a check, but each store needs one. So `x[i] - x[j]`
// in an inner loop favours headroom, and `c[i] := c[i] + p` does not.
#include "codegen/versions/packing.h"

#include <cmath>

namespace imp::codegen {
namespace {

// For each family of arrays, estimates the checks that headroom saves minus those that it adds. The
// check of a store costs more, because it needs a comparison, whereas an overflow check only tests
// a flag.
class HeadroomGains {
 public:
  explicit HeadroomGains(const Plan& plan) : plan_(plan) {
    visit(plan.body, 0);
    // A procedure that is not inlined is taken to be called from a loop.
    for (const Step* procedure : plan.procedures) {
      if (plan.headingOf(*procedure).isCalled) visit(procedure->body, 1);
    }
  }

  bool isWorthIt(Slot family) const { return gains_.lookup(family) > 0; }

 private:
  void visit(const Steps& steps, int depth) {
    const double frequency = std::pow(plan_.tuning["loop-frequency"], std::min(depth, 16));
    const auto count = [&](const Expr* element, double gain) {
      if (element && element->op == Op::Element)
        gains_[plan_.homes[element->right->slot].family] += gain * frequency;
    };
    for (const Step* step : steps) {
      visit(step->body, step->action == Action::Loop ? depth + 1 : depth);
      visit(step->alternative, depth);
      if (!step->value) continue;
      forEachNode(*step->value, [&](const Expr& node) {
        if (node.op >= Op::Negate && node.op <= Op::Multiply) {
          count(node.left, 1);
          count(node.right, 1);
        }
        if (node.op != Op::Update) return;
        count(node.right, 1);
        if (node.right->op != Op::Constant && node.right->op != Op::Element &&
            node.right->op != Op::Remainder)
          count(node.left, -1.25);
      });
      if (step->action == Action::Assign) count(step->value, 1);
    }
  }

  const Plan& plan_;
  llvm::DenseMap<Slot, double> gains_;
};

}  // namespace

void choosePackings(Plan& plan, const Prediction& prediction) {
  const HeadroomGains gains(plan);
  for (auto [slot, home] : llvm::enumerate(plan.homes)) {
    if (!home.isArray) continue;
    const Range elements = prediction.elementsOf(slot);
    const bool hasHeadroom = gains.isWorthIt(home.family);
    // Works on upper bounds. A lower bound is negated before and after.
    const auto packed = [&](Bound predicted, Bound most) {
      const bool isUnknown = predicted == unbounded || predicted == Prediction::slowLimit;
      if (!isUnknown) return std::min(predicted, most);
      return hasHeadroom ? Prediction::slowLimit : most;
    };
    home.packing = {static_cast<std::int64_t>(-packed(-elements.low, -Range::word().low)),
                    static_cast<std::int64_t>(packed(elements.high, Range::word().high))};
  }
}

}  // namespace imp::codegen
