#include "codegen/analysis/appraisal.h"

#include <llvm/ADT/STLExtras.h>

namespace imp::codegen {
namespace {

std::uint64_t costOf(const Expr& expr, const Facts& facts, bool isInCondition) {
  if (expr.isCondition() || expr.isLeaf() || facts[expr].wraps) return 0;
  const Range range = facts.rangeOf(&expr);
  std::uint64_t cost = (facts[expr].checked ? costOfACheck : 0) + (range.fitsWord() ? 0 : 4);
  if (expr.op == Op::Multiply && !range.within(Range::ofBits(32))) cost += 1;
  if (!expr.isDivision() || facts[*expr.left].wraps) return cost;
  const Range operands = hull(facts.rangeOf(expr.left), facts.rangeOf(expr.right));
  cost += (operands.isNatural() ? 0 : 4) + (operands.within(Range::ofBits(33)) ? 0 : 2);
  if (isInCondition && !expr.right->constant && !operands.within(Range::ofBits(25))) cost += 2;
  return cost + (facts.rangeOf(expr.right).within(Range::ofBits(65)) ? 0 : 8);
}

bool mayLeaveWords(const Expr& expr, const Facts& facts) {
  return facts[expr].checked || expr.op == Op::Element || expr.op == Op::Power ||
         (expr.isDivision() && facts.rangeOf(expr.right).has(0));
}

// Not counting those of its expression. A call may fail to start, or come back on big values.
std::size_t sideExitsOf(const Step& step) {
  if (step.action == Action::Call) return 2;
  return step.action == Action::Input || step.action == Action::Require ? 1 : 0;
}

void addCosts(const Step& step, const Analysis& analysis, std::uint64_t worth, Appraisal& all) {
  if (!analysis.reaches(step)) return;
  all.sideExits += sideExitsOf(step);
  if (step.value)
    forEachNode(*step.value, [&](const Expr& expr) {
      all.cost += worth * costOf(expr, analysis.facts(), step.value->isCondition());
      if (expr.isCondition()) return;
      all.isWide = all.isWide || (!expr.constant && !analysis.facts().rangeOf(&expr).fitsWord());
      all.hasElements = all.hasElements || expr.op == Op::Element;
      all.hasWideConstant =
          all.hasWideConstant || (expr.constant && analysis.facts()[expr].checked);
      all.sideExits += mayLeaveWords(expr, analysis.facts()) ? 1 : 0;
    });
  const std::uint64_t inside =
      step.action == Action::Loop ? std::min(16 * worth, std::uint64_t{1} << 40) : worth;
  for (const Step* part : llvm::concat<const Step* const>(step.body, step.alternative))
    addCosts(*part, analysis, inside, all);
}

}  // namespace

Appraisal appraise(const Analysis& analysis) {
  Appraisal all;
  addCosts(analysis.region().root(), analysis, 1, all);
  return all;
}

}  // namespace imp::codegen
