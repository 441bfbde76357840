// A run on the small-step machine that can be paused and inspected, as a debugger needs.
//
// Many transitions of the machine only tidy up, and a user would not call them steps. For
// `x := 1; y := 2` the machine takes three transitions, and a `SteppedRun` takes two steps:
//
//   x := 1; y := 2  ⇝  skip; y := 2  ⇝  y := 2     the first step
//                   ⇝  skip                        the second step
//
// So a run is only ever paused at a command that does something: it evaluates an expression, reads,
// writes or jumps. A call is a step that enters the procedure. When the call has returned, the
// calling command is next again, with the result in place of the call.
#pragma once

#include "interp/machine.h"

namespace imp::repl {

// The variables of a paused run.
struct Snapshot {
  State globals;                 // With every scope and every call undone.
  State visible;                 // As the next command sees them, with the locals in place.
  std::vector<Variable> locals;  // Those that the next command can name, outermost first.
};

// A call under way.
struct Frame {
  ActiveCall call;
  std::vector<std::variant<mpz_class, Array>> parameters;  // Their values now.
};

class SteppedRun {
 public:
  // An exception from `world` passes through the functions that take steps. The run can then be
  // continued, after a call of `skipToCommand`.
  SteppedRun(Program program, const Settings& settings, State initial, World& world);
  SteppedRun(const SteppedRun&) = delete;
  SteppedRun& operator=(const SteppedRun&) = delete;

  bool hasEnded() const { return machine_->hasEnded(); }
  void step();
  // Takes the transitions that only tidy up, if any are next.
  void skipToCommand();
  Outcome runToEnd() { return machine_->run(); }

  // The functions below need a run that has not ended.

  // Whether the next command has been begun, and the last step gave it the value of a call or of a
  // `read()`.
  bool isInMidCommand() const { return isInMidCommand_; }
  std::uint64_t depth() const;  // The number of calls under way.

  struct NextCommand {
    std::string text;   // In core syntax, with `…` for any commands inside it.
    Position position;  // At line 0 if no source text has the command.
  };
  NextCommand nextCommand() const;
  Snapshot snapshot() const;
  // The innermost calls, from the inside out.
  std::vector<Frame> frames(std::size_t most) const;

 private:
  void takeTransition();

  Program program_;
  std::unique_ptr<Machine> machine_;  // It borrows `program_`.
  bool isInMidCommand_ = false;
};

}  // namespace imp::repl
