#include "interp/context.h"

#include <algorithm>

namespace imp {

std::vector<Context::Layer> Context::layers() const {
  std::vector<Layer> result;
  for (const auto& frame : frames_) {
    if (std::holds_alternative<Scope>(frame)) {
      result.push_back(Layer::Scope);
    } else if (result.empty() || result.back() != Layer::Sequence) {
      result.push_back(Layer::Sequence);
    }
  }
  return result;
}

const Command& Context::enter(const Sequence& sequence) {
  frames_.emplace_back(Rest(sequence.commands));
  return advance();
}

const Command& Context::enter(const NewVar& scope, mpz_class value) {
  state_[scope.variable.slot].swap(value);
  frames_.emplace_back(Scope{scope.variable, std::move(value)});
  return *scope.body;
}

const Command& Context::advance() {
  Rest& rest = std::get<Rest>(frames_.back());
  const Command& next = *rest.front();
  rest = rest.subspan(1);
  if (rest.empty()) frames_.pop_back();
  return next;
}

void Context::leaveScope() {
  auto& scope = std::get<Scope>(frames_.back());
  state_[scope.variable.slot].swap(scope.outer);
  frames_.pop_back();
}

void Context::leaveAll() {
  while (!isEmpty()) {
    if (endsInScope()) {
      leaveScope();
    } else {
      frames_.pop_back();
    }
  }
}

std::pair<CommandPtr, State> Context::plug(const CommandPtr& hole, std::size_t reach) const {
  State state = state_;
  std::vector<CommandPtr> commands{hole};
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    if (const auto* scope = std::get_if<Scope>(&*frame)) {
      const ArithPtr local =
          makeArith(Number{std::exchange(state[scope->variable.slot], scope->outer)});
      commands = {makeCommand(NewVar{scope->variable, local, makeSequence(commands)})};
    } else {
      const Rest rest = std::get<Rest>(*frame);
      const Rest taken = rest.first(std::min(rest.size(), reach));
      commands.insert(commands.end(), taken.begin(), taken.end());
    }
  }
  return {makeSequence(commands), std::move(state)};
}

}  // namespace imp
