// The result of running a program, in the form that the interpreters and the bytecode machine
// share.
//
// An `Outcome` is the final state, together with a `Stop` if the program ended early through a
// run-time error, an `abort` or a limit. A `Failure` is different: it is an exception for a problem
// of the tool itself, such as a file that cannot be read.
#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <string>

#include "lang/exit_status.h"
#include "lang/program.h"
#include "lang/stop_report.h"

namespace imp {

// A call that has begun and has not returned.
struct ActiveCall {
  std::uint32_t procedure;  // An index into `Program::procedures`.
  Position position;
};
using ActiveCalls = std::vector<ActiveCall>;  // Outermost first.

// Why a program stopped before its end.
struct Stop {
  using Cause = StopCause;
  Cause cause;
  Position position;
  std::string name{};        // Of the variable or array; empty for `read()`.
  std::string word{};        // The malformed input, or the bad index or size.
  std::uint64_t length = 0;  // Of the array.
  // Whether short-circuit logic would have skipped the failing operand.
  bool shortCircuitWouldSkip = false;
  std::string values{};  // Of a failed assertion's variables, as `ValueLines` writes them.
  ActiveCalls calls{};   // Filled in only if no `try` catches the stop.
};

struct Outcome {
  State state;  // With every `newvar` scope undone.
  std::optional<Stop> stop;
  // The integer variables that the run assigned, even if their values did not change.
  std::vector<Variable> assigned = {};
};

ExitStatus statusOf(const std::optional<Stop>& stop);

// Collects what the error message needs. The result borrows from the arguments. `procedureSources`
// names the source of each procedure, for a program whose procedures come from several sources, as
// in the REPL.
StopReport reportOf(const Stop& stop, const Program& program, const Limits& limits,
                    std::span<const std::string> procedureSources = {});

// Limits are not part of the semantics: a limit ends a run without leading to `err`.
inline bool isLimit(const Stop& stop) { return statusOf(stop) == ExitStatus::Limit; }

// Whether an enclosing `try` would catch the stop.
inline bool isCaught(const Stop& stop) { return isCatchable(stop.cause); }

// The `name = value` lines that follow a run's output; empty if `show` asks for none.
std::string finalStateText(const Program& program, const Outcome& outcome, ShowState show);

// An error that ends the tool's work. The message is for the user, and is empty if the error has
// already been reported.
class Failure : public std::runtime_error {
 public:
  Failure(ExitStatus status, const std::string& message)
      : std::runtime_error(message), status_(status) {}
  ExitStatus status() const { return status_; }

 private:
  ExitStatus status_;
};

// The program that embeds the library has asked for the work to be abandoned.
struct Cancelled : Failure {
  Cancelled() : Failure(ExitStatus::Limit, "cancelled") {}
};

}  // namespace imp
