#include "interp/machine.h"

#include "lang/traversal.h"

namespace imp {

CommandPtr Machine::followedBy(const CommandPtr& body, const CommandPtr& next) const {
  return hasOwnJump(*body) ? makeIteration(body, next) : context_.sequenceOf({body, next});
}

void Machine::recover(Stop& stop) {
  if (transition_)
    transition_ = isLimit(stop) ? std::nullopt : std::optional(Transition{errorRules(stop)});
  if (isCaught(stop) && context_.has(Context::Layer::Try)) {
    context_.leaveUpTo(Context::Layer::Try);
    return resume(context_.advance());
  }
  stop.shortCircuitWouldSkip |= context_.shortCircuitWouldSkip();
  stop.calls = context_.calls();
  stop_ = stop;
  context_.leaveAll();
}

std::optional<Transition> Machine::step() {
  transition_ = Transition{};
  try {
    reduce();
  } catch (Stop& stop) {
    recover(stop);
  }
  return std::exchange(transition_, std::nullopt);
}

Outcome Machine::run() {
  while (!hasEnded()) {
    try {
      while (!isTerminal()) reduce();
    } catch (Stop& stop) {
      recover(stop);
    }
  }
  return outcomeOf(context_.store(), stop_);
}

Configuration Machine::configuration(std::size_t reach) const {
  const CommandPtr inner = stop_ ? nullptr : hole();
  auto [command, state, around] = context_.plug(inner, reach);
  return {std::move(command), std::move(state), hasEnded() ? nullptr : redexOf(*inner, around)};
}

Integer Machine::read(std::optional<Variable> variable, Position position) {
  Integer value = primitives_.read(variable, position);
  if (transition_) transition_->label = value.text() + "?";
  return value;
}

void Machine::print(const Integer& value, bool endsLine) {
  primitives_.print(value, endsLine);
  if (transition_) transition_->label = labelOf(value, endsLine);
}

void Machine::put(const PutText& command) {
  primitives_.put(command.text);
  if (transition_) transition_->label = labelOf(command);
}

const Command& Machine::beginCall(Activation activation, std::span<const Integer> values,
                                  Position position) {
  primitives_.admitCall(context_.depth(), position);
  const Procedure& procedure = program_.procedures[activation.call->procedure];
  activation.position = position;
  activation.parameters = context_.store().parametersOf(procedure, *activation.call, values);
  context_.enter(std::move(activation));
  return *procedure.body;
}

const Command& Machine::unfold(const While& command, const Command& loop) {
  CommandPtr& unfolded = unfoldings_[&loop];
  if (!unfolded) {
    const If once{command.condition, followedBy(command.body, borrowed(loop)),
                  makeCommand(Skip{}, loop.position)};
    iterations_[once.consequent.get()] = loop.position;
    unfolded = makeCommand(once, loop.position);
  }
  return *unfolded;
}

const Command& Machine::bodyThenLoop(const While& command, const Command& loop) {
  return *as<If>(unfold(command, loop))->consequent;
}

void Machine::takeConsequent(const If& command) {
  const auto loop = iterations_.find(command.consequent.get());
  if (loop != iterations_.end()) primitives_.enterBody(loop->second);
}

const Command& Machine::unfold(const Repeat& repeat, const Command& loop) {
  primitives_.enterBody(loop.position);
  CommandPtr& unfolded = unfoldings_[&loop];
  if (!unfolded) {
    unfolded = followedBy(repeat.body,
                          makeCommand(If{repeat.condition, makeCommand(Skip{}), borrowed(loop)}));
  }
  return *unfolded;
}

}  // namespace imp
