// Runs and configurations as text, so that a test can state them and a failure shows them.
#pragma once

#include <gmock/gmock.h>

#include "interp/big_step.h"
#include "interp/denotational.h"
#include "interp/fine_step.h"
#include "interp/small_step.h"
#include "lang/printer.h"
#include "tests/support/running.h"

namespace imp::test {

using Lines = std::vector<std::string>;
using Interpreter = Outcome (*)(const Program&, const Settings&, State, World&);

inline const std::map<std::string, Interpreter> otherInterpreters{
    {"small-step", runSmallStep}, {"fine-step", runFineStep}, {"denotational", runDenotational}};

inline Settings settingsOf(const Program& program, Limits limits = {}) {
  return {resolve(program.pinned), limits};
}

inline State zeros(const Program& program) { return State(program.names.size()); }

// The variables that are not 0.
inline std::string shown(const State& state, const Names& names) {
  std::string text;
  for (std::uint32_t slot = 0; slot < state.size(); ++slot) {
    if (state[slot] != 0) text += " " + names[Variable{slot}] + "=" + state[slot].get_str();
  }
  return text;
}

// Everything that the error message is made from.
inline std::string shown(const std::optional<Stop>& stop) {
  if (!stop) return "ends";
  const std::array causes{"zero",  "no input", "bad input",  "assert",   "iterations",
                          "bits",  "exponent", "difference", "index",    "size",
                          "abort", "unset",    "depth",      "elements", "halt"};
  const bool hints = stop->cause == Stop::Cause::DivisionByZero && stop->shortCircuitWouldSkip;
  const bool reads = statusOf(stop) == ExitStatus::BadInput;
  return std::string(causes.at(static_cast<std::size_t>(stop->cause))) + " at " +
         std::to_string(stop->position.line) + ":" + std::to_string(stop->position.column) +
         (reads ? " `" + stop->word + "` into " + stop->name : "") + (hints ? " needlessly" : "");
}

inline std::string shown(const Outcome& outcome, const Names& names, const RecordedWorld& world) {
  return world.output + shown(outcome.stop) + shown(outcome.state, names);
}

inline std::string runOf(Interpreter interpreter, const Program& program, const Settings& settings,
                         const Lines& input = {}) {
  RecordedWorld world(input);
  return shown(interpreter(program, settings, zeros(program), world), program.names, world);
}

// `RULES label: command | state`, with the next redex in square brackets.
inline std::string shown(const Transition& transition, const Machine& machine, const Names& names) {
  std::string line;
  for (const std::string& rule : transition.rules) line += (line.empty() ? "" : " ") + rule;
  line += transition.label == "τ" ? ":" : " " + transition.label + ":";
  const auto [command, state, redex] = machine.configuration();
  if (machine.stop()) line += " err";
  if (command) {
    auto [text, begin, end] = toMarkedText(*command, names, redex);
    if (redex) text.insert(end, "]").insert(begin, "[");
    line += " " + text;
  }
  const std::string values = shown(state, names);
  return line + (values.empty() ? "" : " |" + values);
}

using StartMachine = std::unique_ptr<Machine> (*)(const Program&, const Settings&, State, World&);

// A line for each transition, after an empty one, as a raw string literal is laid out.
inline std::string traceOf(StartMachine start, const std::string& source, const Lines& input) {
  const Program program = parsed(source);
  RecordedWorld world(input);
  const auto machine = start(program, settingsOf(program), zeros(program), world);
  std::string text;
  while (!machine->hasEnded()) {
    const Transition transition = machine->step().value();
    text += "\n" + shown(transition, *machine, program.names);
  }
  return text;
}

}  // namespace imp::test
