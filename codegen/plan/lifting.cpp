#include "codegen/plan/lifting.h"

namespace imp::codegen {
namespace {

// The expression must not contain an array element, a remainder or a power.
ArithPtr liftedArith(const Expr& expr) {
  static const std::map<Op, Operator> operators{{Op::Add, Operator::Add},
                                                {Op::Subtract, Operator::Subtract},
                                                {Op::Multiply, Operator::Multiply},
                                                {Op::Divide, Operator::Divide}};
  if (expr.op == Op::Variable) return lifted(expr.slot);
  if (expr.op == Op::Constant) return makeArith(Number{*expr.constant}, hints::nowhere);
  if (expr.op == Op::Length) return liftedArith(*expr.left);
  if (expr.op == Op::Negate) return makeArith(Negation{liftedArith(*expr.left)}, hints::nowhere);
  return makeArith(
      Operation{operators.at(expr.op), liftedArith(*expr.left), liftedArith(*expr.right)},
      hints::nowhere);
}

BoolPtr liftedCondition(const Expr& expr) {
  if (expr.op == Op::Compare)
    return makeBool(Comparison{expr.relation, liftedArith(*expr.left), liftedArith(*expr.right)});
  if (expr.op == Op::Not) return makeBool(Not{liftedCondition(*expr.left)});
  return makeBool(Junction{expr.op == Op::And ? Junctor::And : Junctor::Or,
                           liftedCondition(*expr.left), liftedCondition(*expr.right)});
}

CommandPtr liftedStep(const Step& step, Plan& plan, std::uint32_t& next) {
  if (step.action == Action::Group) return lifted(step.body, plan, next);
  plan.origins[&step] = {next++, hints::Origin::Phase::Start};
  if (step.action == Action::Assign)
    return makeCommand(Assign{*as<Variable>(*lifted(step.slot)), liftedArith(*step.value)});
  return makeCommand(If{liftedCondition(*step.value), lifted(step.body, plan, next),
                        lifted(step.alternative, plan, next)});
}

}  // namespace

ArithPtr lifted(Slot slot) {
  return makeArith(Variable{hints::firstSlotVariable + slot}, hints::nowhere);
}

CommandPtr lifted(const Steps& steps, Plan& plan, std::uint32_t& next) {
  if (steps.size() == 1) return liftedStep(*steps.front(), plan, next);
  ++next;
  Sequence sequence;
  for (const Step* step : steps) sequence.commands.push_back(liftedStep(*step, plan, next));
  return steps.empty() ? makeCommand(Skip{}) : makeCommand(std::move(sequence));
}

}  // namespace imp::codegen
