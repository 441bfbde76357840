// The debugger behind `:step`: the commands of the `step>` prompt, and what each pause shows.
//
//   total = 3 (was 1)                             what the last command changed
//   <entry 1>:3:3: return n * fact(n - 1)         the next command, and its place
//     locals: n = 2
//     in fact(n = 2), called at <entry 2>:1:6     the innermost calls
//
// The stepper runs in the entry's forked child (forked_run.h), so abandoning an entry needs no
// undoing. `SteppedRun` defines what a step is.
#pragma once

#include "driver/repl/forked_run.h"
#include "driver/repl/stepped_run.h"

namespace imp::repl {

struct SteppedEntry {
  const Program& program;
  const Settings& settings;
  const State& initial;
  const std::vector<std::string>& sources;  // The name of the source of each procedure.

  // These two need the whole session, because the program has only the names that it uses.
  std::function<std::string(const Snapshot&)> stateText;
  std::function<void(const std::string& expression, const Snapshot&, World&)> showValue;
};

// Returns the outcome of the run, or nothing if the user abandons it.
std::optional<Outcome> stepThrough(const SteppedEntry& entry, LineWorld& world,
                                   const CommandReader& readCommand);

// Whether the line is surely a command of the stepper, and not more of the entry. The command must
// have its full name or its first letter, because `fi` is short for `finish` but also closes an
// `if`.
bool isStepperCommand(const std::string& line);
std::vector<std::string> stepperCommandNames();

}  // namespace imp::repl
