#include "view/trace.h"

#include "lang/variables.h"
#include "view/notation.h"

namespace imp {

namespace {

// `describe` fills in the configuration that the stepper is at.
template <class Stepper, class Describe>
Traced takeSteps(Stepper& stepper, StepSize size, const Describe& describe,
                 std::optional<std::uint64_t> maxSteps, StepConsumer& consumer) {
  const auto offer = [&](std::uint64_t number, Transition transition) {
    if (!consumer.wants(number)) return;
    for (std::string& rule : transition.rules) rule = consumer.course.nameOf(rule, size);
    Step step{number, std::move(transition), {}, {}};
    describe(step);
    consumer.consume(step);
  };
  offer(0, {});
  for (std::uint64_t taken = 0; !stepper.hasEnded() && taken != maxSteps && !consumer.isFull();
       ++taken) {
    if (auto transition = stepper.step()) offer(taken + 1, std::move(*transition));
  }
  return {stepper.hasEnded(), stepper.stop()};
}

// The redex of a fine step may be an expression. Its position is then taken to be that of the first
// command that has not finished.
Position positionOfFineStep(const Command& command, const void* redex) {
  using Inner = const Command*;
  const Command* inner = match(
      command, [](const Sequence& c) -> Inner { return c.commands.front().get(); },
      [](const NewVar& c) -> Inner { return as<Number>(*c.initializer) ? c.body.get() : nullptr; },
      [](const NewArray& c) -> Inner {
        const auto isNumber = [](const ArithPtr& each) { return as<Number>(*each) != nullptr; };
        const auto& [size, elements] = c.initializer;
        return (size ? isNumber(size) : std::ranges::all_of(elements, isNumber)) ? c.body.get()
                                                                                 : nullptr;
      },
      [](const Try& c) -> Inner { return c.body.get(); },
      [](const OneOf<Skip, Assign, If, While, Input, Print, Repeat, Assert, PutText, AssignArray,
                     AssignElement, Invoke, Return, Jump> auto&) -> Inner { return nullptr; });
  return inner && &command != redex ? positionOfFineStep(*inner, redex) : command.position;
}

// The machine's locals come and go at the end of the state.
void markChanges(Bindings& state, Bindings& previous) {
  for (std::size_t index = 0; index < std::min(state.size(), previous.size()); ++index) {
    state[index].isChanged =
        state[index].name == previous[index].name && state[index].value != previous[index].value;
  }
  previous = state;
}

}  // namespace

Traced runTrace(Machine& machine, const Program& program, StepSize size,
                std::optional<std::uint64_t> maxSteps, StepConsumer& consumer) {
  const std::vector<Variable> variables = stateVariables(program);
  const std::size_t width = consumer.commandWidth;
  Bindings previous;
  const auto describe = [&](Step& step) {
    // Every command takes a character or more, so those out of reach would be elided anyway.
    const auto [command, state, redex] = machine.configuration(width);
    step.state = bindingsOf(state, variables, program.names);
    if (command)
      step.command =
          shortened(toMarkedText(*command, program.names, redex, consumer.course.spelling), width);
    if (redex && command) {
      step.position = size == StepSize::Small ? static_cast<const Command*>(redex)->position
                                              : positionOfFineStep(*command, redex);
    }
    if (machine.stop()) step.command = MarkedText{endingWord(*machine.stop())};
    step.isError = machine.stop() && step.command->text == "err";
    markChanges(step.state, previous);
  };
  return takeSteps(machine, size, describe, maxSteps, consumer);
}

Traced runTrace(MachineSteps& steps, const Program& program, std::optional<std::uint64_t> maxSteps,
                StepConsumer& consumer) {
  const std::vector<Variable> variables = stateVariables(program);
  Bindings previous;
  const auto describe = [&](Step& step) {
    step.state = bindingsOf(steps.state(), variables, program.names);
    steps.describe(step);
    markChanges(step.state, previous);
  };
  return takeSteps(steps, StepSize::Small, describe, maxSteps, consumer);
}

Traced runTrace(ExpressionSteps& steps, Sort sort, const Bindings& state,
                std::optional<std::uint64_t> maxSteps, StepConsumer& consumer) {
  const auto describe = [&](Step& step) {
    step.sort = sort;
    step.state = state;
    step.isError = steps.stop().has_value();
    if (step.isError) return;
    const MarkedText text = steps.text(consumer.course.spelling);
    if (steps.hasEnded()) {
      step.value = text.text;
    } else {
      step.command = shortened(text, consumer.commandWidth);
    }
  };
  return takeSteps(steps, StepSize::Fine, describe, maxSteps, consumer);
}

void TraceWriter::consume(const Step& step) {
  if (step.number == 0) sink_(format_.beginTrace(title_));
  for (const std::string& rule : step.transition.rules)
    hasDagger_ = hasDagger_ || rule.ends_with(dagger);
  sink_(format_.step(step));
}

void TraceWriter::finish(const Traced& traced) const {
  const std::string reason = traced.hasEnded ? stopReasonText(traced.stop)
                                             : "The step limit was reached: the run goes on.";
  sink_(format_.endTrace(withFootnote(reason, hasDagger_)));
}

}  // namespace imp
