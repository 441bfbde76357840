#include "codegen/analysis/loop_setup.h"

#include <llvm/ADT/STLExtras.h>

#include <map>
#include <numeric>

namespace imp::codegen {

static void countUses(const Step& step, double worth, const Region& region,
                      std::vector<double>& uses) {
  forEachRead(step.value, [&](Slot slot) { uses[region.indexOf(slot)] += worth; });
  if (writes(step)) uses[region.indexOf(step.slot)] += worth;
  const double inside = step.action == Action::Loop ? 16 * worth : worth;
  for (const Step* part : step.body) countUses(*part, inside, region, uses);
  for (const Step* part : step.alternative) countUses(*part, inside, region, uses);
}

std::vector<bool> leftInSlots(const Region& region) {
  constexpr std::size_t mostInRegisters = 16;
  std::vector<double> uses(region.size());
  countUses(region.root(), 1, region, uses);
  std::vector<std::size_t> order(region.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t index) { return std::pair(-uses[index], index); });
  std::vector<bool> left(region.size());
  for (std::size_t rank = mostInRegisters; order.size() > mostUnspilt && rank < order.size();
       ++rank) {
    left[order[rank]] = true;
  }
  return left;
}

std::set<Slot> usedAsWords(const Analysis& analysis) {
  std::set<Slot> operands;
  std::vector<const Step*> copies;
  analysis.forEachReached(analysis.region().root(), [&](const Step& step) {
    if (!step.value) return;
    if (step.action == Action::Assign && step.value->op == Op::Variable) copies.push_back(&step);
    forEachNode(*step.value, [&](const Expr& expr) {
      if (expr.isCondition() || analysis.facts().rangeOf(&expr).within(Range::ofBits(32))) return;
      for (const Expr* operand : {expr.left, expr.right}) {
        if (operand && operand->op == Op::Variable) operands.insert(operand->slot);
      }
    });
  });
  for (const Step* copy : llvm::reverse(copies)) {
    if (operands.contains(copy->slot)) operands.insert(copy->value->slot);
  }
  return operands;
}

std::set<Slot> steadyDivisors(const Step& loop, const Analysis& analysis, const Plan& plan) {
  const Facts& facts = analysis.facts();
  // A loop such as `while n % d = 0` seldom goes round even once, and would not repay the division.
  const bool seemsLong = loop.height > 1 || analysis.loop(loop).isFinite();
  std::set<Slot> divisors;
  analysis.forEachReached(loop, [&](const Step& step) {
    if (!step.value) return;
    forEachNode(*step.value, [&](const Expr& expr) {
      if (!expr.isDivision() || expr.right->op != Op::Variable) return;
      const Range operands = hull(facts.rangeOf(expr.left), facts.rangeOf(expr.right));
      if (operands.isNatural() && operands.fitsWord() &&
          (seemsLong || expr.left->op == Op::Multiply)) {
        divisors.insert(expr.right->slot);
      }
    });
  });
  forEachStep(loop, [&](const Step& step) {
    if (writes(step)) divisors.erase(step.slot);
  });
  if (loop.calls)
    std::erase_if(divisors, [&](Slot slot) { return plan.homes[slot].isChangedByCalls; });
  return divisors;
}

std::set<Slot> smallSums(const Step& loop, const Analysis& analysis) {
  const Facts& facts = analysis.facts();
  std::map<Slot, Range> gains;  // In any part of one iteration.
  std::set<Slot> otherwiseUsed;
  bool mayVectorise = loop.height == 1 && !loop.calls;
  analysis.forEachReached(loop, [&](const Step& step) {
    const Expr* rest = step.value;
    if (step.action == Action::Assign && rest->op == Op::Add && rest->left->isVariable(step.slot)) {
      rest = rest->right;
      Range& gain = gains.try_emplace(step.slot, Range{0, 0}).first->second;
      gain = gain + hull(facts.rangeOf(rest), {0, 0});
    } else if (writes(step)) {
      otherwiseUsed.insert(step.slot);
    }
    forEachRead(rest, [&](Slot slot) { otherwiseUsed.insert(slot); });
    if (!step.value) return;
    forEachNode(*step.value, [&](const Expr& expr) {
      if (expr.isCondition()) return;
      // A wider product or test would have no more lanes, and vectors are slow at it.
      const bool isWide = (expr.op == Op::Multiply || step.value->isCondition()) &&
                          !facts.rangeOf(&expr).within(Range::ofBits(32)) &&
                          !facts.rangeOf(&expr).within({0, UINT32_MAX});
      if (facts[expr].checked || isWide) mayVectorise = false;
    });
  });
  std::set<Slot> sums;
  const Range iterations = Range{0, analysis.loop(loop).trips} + Range{0, 1};
  for (const auto& [slot, gain] : gains) {
    if (mayVectorise && !otherwiseUsed.contains(slot) &&
        (gain * iterations).within(Range::ofBits(32))) {
      sums.insert(slot);
    }
  }
  return sums;
}

}  // namespace imp::codegen
