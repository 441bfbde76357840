#include "interp/context.h"

#include <algorithm>

#include "lang/form.h"

namespace imp {

CommandPtr makeIteration(const CommandPtr& body, const CommandPtr& next) {
  return writtenAs(makeCommand(Sequence{{body, next}}),
                   {Form::Shape::Simple, {"⟨", body, " ▷ ", next, "⟩"}});
}

bool Context::has(Layer layer) const {
  return std::any_of(frames_.rbegin(), frames_.rend(), [&](const Frame& frame) {
    return static_cast<Layer>(frame.index()) == layer;
  });
}

ActiveCalls Context::calls() const {
  ActiveCalls calls;
  for (const Frame& frame : frames_) {
    if (const auto* activation = std::get_if<Activation>(&frame))
      calls.push_back({activation->call->procedure, activation->position});
  }
  return calls;
}

bool Context::shortCircuitWouldSkip() const {
  return std::ranges::any_of(frames_, [](const Frame& frame) {
    const auto* activation = std::get_if<Activation>(&frame);
    return activation && activation->shortCircuitWouldSkip;
  });
}

std::vector<Context::Layer> Context::layers() const {
  std::vector<Layer> result;
  for (const Frame& frame : frames_) {
    const auto layer = static_cast<Layer>(frame.index());
    if (keepsNesting_ || layer != Layer::Sequence || result.empty() || result.back() != layer)
      result.push_back(layer);
  }
  return result;
}

const Command& Context::enterSequence(const Command& sequence) {
  const std::vector<CommandPtr>& commands = as<Sequence>(sequence)->commands;
  if (sequence.written) {
    frames_.emplace_back(Iteration{commands.back().get()});
  } else {
    frames_.emplace_back(Rest(commands).subspan(1));
  }
  return *commands.front();
}

void Context::enter(Local local) {
  store_.exchange(local);
  frames_.emplace_back(std::move(local));
}

const Command& Context::enter(const Try& command) {
  frames_.emplace_back(Handler{command.handler.get()});
  return *command.body;
}

void Context::enter(Activation activation) {
  for (Local& parameter : activation.parameters) store_.exchange(parameter);
  frames_.emplace_back(std::move(activation));
  ++depth_;
}

const Command& Context::advance() {
  Frame& frame = frames_.back();
  if (auto* rest = std::get_if<Rest>(&frame)) {
    const Command& next = *rest->front();
    *rest = rest->subspan(1);
    if (rest->empty()) frames_.pop_back();
    return next;
  }
  const auto* iteration = std::get_if<Iteration>(&frame);
  const Command& next = iteration ? *iteration->next : *std::get<Handler>(frame).command;
  frames_.pop_back();
  return next;
}

Activation Context::finishCall() {
  Activation activation = std::move(std::get<Activation>(frames_.back()));
  frames_.pop_back();
  --depth_;
  for (Local& parameter : activation.parameters) store_.exchange(parameter);
  store_.copyOut(*activation.call, activation.parameters);
  return activation;
}

void Context::leave() {
  if (auto* local = std::get_if<Local>(&frames_.back())) store_.exchange(*local);
  if (auto* activation = std::get_if<Activation>(&frames_.back())) {
    for (Local& parameter : activation->parameters) store_.exchange(parameter);
    --depth_;
  }
  frames_.pop_back();
}

void Context::leaveUpTo(Layer layer) {
  while (innermost() != layer) leave();
}

void Context::leaveAll() {
  while (!isEmpty()) leave();
}

// Undoes the frame's locals in `store`, and shows their values in the command.
CommandPtr Context::around(const Frame& frame, const CommandPtr& inner, Store& store) const {
  if (const auto* iteration = std::get_if<Iteration>(&frame))
    return makeIteration(inner, borrowed(*iteration->next));
  if (const auto* handler = std::get_if<Handler>(&frame))
    return makeCommand(Try{inner, borrowed(*handler->command)});
  if (const auto* activation = std::get_if<Activation>(&frame)) {
    std::string head;
    for (Local local : activation->parameters) {
      store.exchange(local);
      head += (head.empty() ? "" : ", ") + names_[local.variable] + " = " +
              (local.array ? toText(exactly(*local.array)) : local.value.text());
    }
    head = names_.procedures()[activation->call->procedure] + "(" + head + ")";
    return activation->around(
        writtenAs(makeArith(*activation->call), {Form::Shape::Running, {head}, inner}));
  }
  Local local = std::get<Local>(frame);
  store.exchange(local);
  if (!local.array)
    return makeCommand(NewVar{local.variable, makeArith(Number{local.value.exact()}), inner});
  ArrayValue value;
  for (const Integer& element : *local.array)
    value.elements.push_back(makeArith(Number{element.exact()}));
  return makeCommand(NewArray{local.variable, std::move(value), inner});
}

Context::Plugged Context::plug(const CommandPtr& hole, std::size_t reach) const {
  Store store = store_;
  std::vector<CommandPtr> commands{hole};
  const Command* aroundHole = nullptr;
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    if (const auto* rest = std::get_if<Rest>(&*frame)) {
      const Rest taken = rest->first(std::min(rest->size(), reach));
      commands.insert(commands.end(), taken.begin(), taken.end());
      if (keepsNesting_) commands = {sequenceOf(commands)};
    } else {
      commands = {around(*frame, sequenceOf(commands), store)};
      if (frame == frames_.rbegin()) aroundHole = commands.front().get();
    }
  }
  return {sequenceOf(commands), store.state(), aroundHole};
}

}  // namespace imp
