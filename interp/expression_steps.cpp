#include "interp/expression_steps.h"

#include "interp/fine_step.h"

namespace imp {

ExpressionSteps::ExpressionSteps(const AnyPhrase& phrase, Program program, const Settings& settings,
                                 State initial, World& world)
    : program_(std::move(program)), maxBits_(settings.limits.maxBits) {
  const auto* arith = std::get_if<ArithPtr>(&phrase);
  program_.body = arith ? makeCommand(Print{*arith})
                        : makeCommand(Assert{toCondition(*std::get<PredicatePtr>(phrase))});
  machine_ = startFineStep(program_, settings, std::move(initial), world);
  hasValue_ = !settings.variations.literalsStep && isAtLiteral();
}

bool ExpressionSteps::isAtLiteral() const {
  const CommandPtr command = machine_->configuration().command;
  const auto* print = as<Print>(*command);
  if (!print) return as<Truth>(*as<Assert>(*command)->condition) != nullptr;
  const auto* numeral = as<Number>(*print->value);
  return numeral && bitsIn(numeral->value) <= maxBits_;
}

std::optional<Transition> ExpressionSteps::step() {
  if (isAtLiteral()) {
    hasValue_ = true;
    return Transition{{as<Print>(*program_.body) ? "num" : text({}).text}};
  }
  std::optional<Transition> transition = machine_->step();
  if (!transition) return std::nullopt;
  // The wrapper's rule is print2 or assert2 exactly when its operand has stepped to a value.
  hasValue_ = transition->rules.front().ends_with('2');
  transition->rules.erase(transition->rules.begin());
  return transition;
}

MarkedText ExpressionSteps::text(const Spelling& spelling) const {
  const auto [command, state, redex] = machine_->configuration();
  if (const auto* print = as<Print>(*command))
    return toMarkedText(*print->value, program_.names, redex, spelling);
  return toMarkedText(*as<Assert>(*command)->condition, program_.names, redex, spelling);
}

}  // namespace imp
