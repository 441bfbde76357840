#include "codegen/analysis/sweep.h"

#include <llvm/ADT/STLExtras.h>
#include <map>

namespace imp::codegen {
namespace {

class SweepFinder {
 public:
  SweepFinder(const Step& loop, const Analysis& analysis) : loop_(loop), analysis_(analysis) {
    forEachStep(loop, [&](const Step& step) {
      if (writes(step)) ++writes_[step.slot];
    });
  }

  std::optional<Sweep> find(const Expr& test) {
    if (test.op == Op::And) {
      std::optional<Sweep> left = find(*test.left);
      return left ? left : find(*test.right);
    }
    if (test.op != Op::Compare || test.relation == Relation::Equal ||
        test.relation == Relation::NotEqual)
      return std::nullopt;
    const bool isLess = test.relation == Relation::Less || test.relation == Relation::LessEqual;
    const bool isStrict = test.relation == Relation::Less || test.relation == Relation::Greater;
    std::optional<Sweep> sweep = towards(*test.left, *test.right, isLess ? 1 : -1, isStrict);
    return sweep ? sweep : towards(*test.right, *test.left, isLess ? -1 : 1, isStrict);
  }

 private:
  static constexpr int notLinear = 2;

  // In the counter; or `notLinear`, if it has anything but words that the loop leaves alone.
  int degreeOf(const Expr& expr, Slot counter) const {
    if (expr.op == Op::Constant) return expr.constant->fits_slong_p() ? 0 : notLinear;
    if (expr.op == Op::Variable)
      return expr.slot == counter ? 1 : notLinear * (writes_.contains(expr.slot) ? 1 : 0);
    if (expr.op == Op::Length) return 0;
    if (expr.op < Op::Add || expr.op > Op::Multiply) return notLinear;
    const int left = degreeOf(*expr.left, counter);
    const int right = degreeOf(*expr.right, counter);
    return expr.op == Op::Multiply ? left + right : std::max(left, right);
  }

  bool moves(const Step& step, int direction) const {
    const Expr* sum = step.value;
    if (step.action != Action::Assign || !analysis_.reaches(step) ||
        (sum->op != Op::Add && sum->op != Op::Subtract) || !sum->left->isVariable(step.slot))
      return false;
    const Range amount = analysis_.facts().rangeOf(sum->right);
    return ((sum->op == Op::Add) == (direction > 0) ? amount : -amount).isNatural();
  }

  std::optional<Sweep> towards(const Expr& counter, const Expr& bound, int direction,
                               bool isStrict) {
    if (counter.op != Op::Variable || !writes_.contains(counter.slot) ||
        writes_[counter.slot] != 1 || degreeOf(bound, counter.slot) != 0)
      return std::nullopt;
    Sweep sweep{counter.slot, &bound, isStrict ? -direction : 0, direction};
    for (const Step* step : llvm::drop_begin(loop_.body)) {
      sweep.move = step;
      if (writes(*step) && step->slot == counter.slot)
        return moves(*step, direction) && !sweep.elements.empty() ? std::optional(sweep)
                                                                  : std::nullopt;
      addElements(*step, sweep);
    }
    return std::nullopt;
  }

  static bool looksAt(const Expr& expr, Slot counter) {
    if (expr.op == Op::Element) return false;
    return expr.isVariable(counter) || (expr.left && looksAt(*expr.left, counter)) ||
           (expr.right && looksAt(*expr.right, counter));
  }

  // A test of the counter is often there to keep an index in bounds, so what it guards is left out.
  void addElements(const Step& step, Sweep& sweep) const {
    if (!analysis_.reaches(step) ||
        (step.action == Action::If && looksAt(*step.value, sweep.counter)))
      return;
    if (step.value)
      forEachNode(*step.value, [&](const Expr& expr) {
        if (expr.op == Op::Element && degreeOf(*expr.left, sweep.counter) < notLinear)
          sweep.elements.push_back(&expr);
      });
    for (const Step* part : llvm::concat<const Step* const>(step.body, step.alternative))
      addElements(*part, sweep);
  }

  const Step& loop_;
  const Analysis& analysis_;
  std::map<Slot, unsigned> writes_;
};

}  // namespace

std::optional<Sweep> sweepOf(const Step& loop, const Analysis& analysis) {
  constexpr std::size_t heaviestCopied = 200;
  if (loop.height > 1 || loop.calls || loop.weight > heaviestCopied ||
      loop.body.front()->action != Action::Stay ||
      analysis.facts().arithmetic() != Arithmetic::Words)
    return std::nullopt;
  return SweepFinder(loop, analysis).find(*loop.body.front()->value);
}

}  // namespace imp::codegen
