#include "codegen/plan/retelling.h"

namespace imp::codegen {
namespace {

BoolPtr retoldCondition(const Expr& expr) {
  if (expr.op == Op::Compare)
    return makeBool(Comparison{expr.relation, retold(*expr.left), retold(*expr.right)});
  if (expr.op == Op::Not) return makeBool(Not{retoldCondition(*expr.left)});
  return makeBool(Junction{expr.op == Op::And ? Junctor::And : Junctor::Or,
                           retoldCondition(*expr.left), retoldCondition(*expr.right)});
}

CommandPtr retoldStep(const Step& step, Plan& plan, std::uint32_t& next) {
  if (step.action == Action::Group) return retold(step.body, plan, next);
  plan.origins[&step] = {next++, hints::Origin::Phase::Start};
  if (step.action == Action::Assign)
    return makeCommand(Assign{*as<Variable>(*retold(step.slot)), retold(*step.value)});
  return makeCommand(If{retoldCondition(*step.value), retold(step.body, plan, next),
                        retold(step.alternative, plan, next)});
}

}  // namespace

ArithPtr retold(Slot slot) {
  return makeArith(Variable{hints::firstSlotVariable + slot}, hints::nowhere);
}

ArithPtr retold(const Expr& expr) {
  static const std::map<Op, Operator> operators{{Op::Add, Operator::Add},
                                                {Op::Subtract, Operator::Subtract},
                                                {Op::Multiply, Operator::Multiply},
                                                {Op::Divide, Operator::Divide}};
  if (expr.op == Op::Variable) return retold(expr.slot);
  if (expr.op == Op::Constant) return makeArith(Number{*expr.constant}, hints::nowhere);
  if (expr.op == Op::Length) return retold(*expr.left);
  if (expr.op == Op::Negate) return makeArith(Negation{retold(*expr.left)}, hints::nowhere);
  return makeArith(Operation{operators.at(expr.op), retold(*expr.left), retold(*expr.right)},
                   hints::nowhere);
}

CommandPtr retold(const Steps& steps, Plan& plan, std::uint32_t& next) {
  if (steps.size() == 1) return retoldStep(*steps.front(), plan, next);
  ++next;
  Sequence sequence;
  for (const Step* step : steps) sequence.commands.push_back(retoldStep(*step, plan, next));
  return steps.empty() ? makeCommand(Skip{}) : makeCommand(std::move(sequence));
}

}  // namespace imp::codegen
