#include "view/trace.h"

#include "lang/variables.h"
#include "view/notation.h"

namespace imp {

void writeTrace(Machine& machine, const Program& program, const std::string& title,
                std::optional<std::uint64_t> maxSteps, const Format& format, const Sink& sink) {
  const std::vector<Variable> variables = stateVariables(program);
  const std::size_t width = format.commandWidth();
  Bindings previous;
  const auto write = [&](std::uint64_t number, Transition transition) {
    // Every command takes a character or more, so those out of reach would be elided anyway.
    const auto [command, state, redex] = machine.configuration(width);
    Step step{number, std::move(transition), {}, bindingsOf(state, variables, program.names)};
    if (command) step.command = shortened(toMarkedText(*command, program.names, redex), width);
    if (machine.stop()) step.command = MarkedText{endingWord(*machine.stop())};
    for (std::size_t index = 0; index < previous.size(); ++index) {
      step.state[index].isChanged = step.state[index].value != previous[index].value;
    }
    sink(format.step(step));
    previous = std::move(step.state);
  };

  sink(format.beginTrace(title));
  write(0, {});
  for (std::uint64_t taken = 0; !machine.hasEnded() && taken != maxSteps; ++taken) {
    if (auto transition = machine.step()) write(taken + 1, std::move(*transition));
  }
  sink(format.endTrace(machine.hasEnded() ? endingText(machine.stop())
                                          : "The step limit was reached: the run goes on."));
}

}  // namespace imp
