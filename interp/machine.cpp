#include "interp/machine.h"

namespace imp {

std::optional<Transition> Machine::step() {
  transition_ = Transition{};
  try {
    reduce();
  } catch (const Stop& stop) {
    stop_ = stop;
    transition_ = isLimit(stop) ? std::nullopt : std::optional(Transition{errorRules(stop)});
    context_.leaveAll();
  }
  return std::exchange(transition_, std::nullopt);
}

Outcome Machine::run() {
  try {
    while (!hasEnded()) reduce();
  } catch (const Stop& stop) {
    stop_ = stop;
    context_.leaveAll();
  }
  return {context_.state(), stop_};
}

Configuration Machine::configuration(std::size_t reach) const {
  auto [command, state] = context_.plug(stop_ ? nullptr : hole(), reach);
  const void* redex = hasEnded() ? nullptr : redexOf(*command);
  return {std::move(command), std::move(state), redex};
}

void Machine::read(Variable variable, Position position) {
  mpz_class& value = context_.state()[variable.slot];
  value = primitives_.read(variable, position);
  if (transition_) transition_->label = value.get_str() + "?";
}

void Machine::print(const mpz_class& value) {
  primitives_.print(value);
  if (transition_) transition_->label = value.get_str() + "!";
}

const Command& Machine::unfold(const Repeat& repeat, const Command& loop) {
  primitives_.enterBody(loop.position);
  return unfolding(loop, [&] {
    const If again{repeat.condition, makeCommand(Skip{}), borrowed(loop)};
    return makeSequence({repeat.body, makeCommand(again)});
  });
}

}  // namespace imp
