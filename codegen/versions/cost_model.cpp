#include "codegen/versions/cost_model.h"

#include "codegen/passes/pipeline.h"

namespace imp::codegen {
namespace {

using mir::Node;

std::uint64_t timeOf(const Node& node, bool isInCondition, const Tuning& tuning) {
  if (node.type == mir::boolean || node.operands.empty() || node.check == mir::Check::Wraps)
    return 0;
  // These are the checks that narrower ranges would remove.
  if (node.bare().op == mir::Op::Element) return node.check == mir::Check::Exits ? 1 : 0;
  const bool isChecked = node.isDivision()
                             ? !node.exact.within(node.type.range())
                             : node.check == mir::Check::Exits && node.op != mir::Op::NonZero;
  std::uint64_t time = isChecked ? tuning["check-cost"] : 0;
  if (node.isTransparent()) return time;
  if (!node.range().fitsWord()) time += 4;
  if (node.op == mir::Op::Multiply && !mir::i32.holds(node.range())) time += 1;
  if (!node.isDivision()) return time;
  const Range divisor = node.operands[1].range();
  const Range operands = hull(node.operands[0].range(), divisor);
  time += (operands.isNatural() ? 0 : 4) + (operands.within(Range::ofBits(33)) ? 0 : 2);
  if (isInCondition && node.right().op != mir::Op::Constant && !operands.within(Range::ofBits(25)))
    time += 2;
  if (!node.operands[0].range().fitsWord()) time += 8;
  return time + (divisor.within(Range::ofBits(65)) ? 0 : 8);
}

void addCosts(const mir::Statements& statements, std::uint64_t frequency, const Tuning& tuning,
              Cost& cost) {
  for (const mir::Statement& statement : statements) {
    // A call has two side exits: one for the depth limit, and one for a callee that deoptimises.
    cost.sideExits += statement.kind == mir::Kind::Call ? 2 : 0;
    cost.sideExits +=
        statement.kind == mir::Kind::Guard || statement.kind == mir::Kind::Enter ? 1 : 0;
    for (const Node& operand : statement.operands) {
      mir::forEachNode(operand, [&](const Node& node) {
        const bool isNumeral = node.bare().source && node.bare().source->constant;
        cost.time += frequency * timeOf(node, operand.type == mir::boolean, tuning);
        cost.isWide =
            cost.isWide || (node.type != mir::boolean && !isNumeral && !node.range().fitsWord());
        cost.hasElements = cost.hasElements || node.op == mir::Op::Element;
        cost.hasOversizeConstant =
            cost.hasOversizeConstant || (node.op == mir::Op::Oversize && isNumeral);
        cost.sideExits += node.check == mir::Check::Exits ? 1 : 0;
      });
    }
    const std::uint64_t inside =
        statement.kind == mir::Kind::Loop
            ? std::min(tuning["loop-frequency"] * frequency, std::uint64_t{1} << 40)
            : frequency;
    addCosts(statement.body, inside, tuning, cost);
    addCosts(statement.alternative, inside, tuning, cost);
  }
}

}  // namespace

Cost costOf(mir::Function function) {
  mir::runThroughCheckElimination(function);
  Cost cost;
  addCosts(function.body, 1, function.plan.tuning, cost);
  return cost;
}

}  // namespace imp::codegen
