// How a run ends.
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
  std::uint32_t procedure;  // An index into the program's.
  Position position;
};
using ActiveCalls = std::vector<ActiveCall>;  // Outermost first.

// Why a program stopped before its end.
struct Stop {
  using Cause = StopCause;
  Cause cause;
  Position position;
  std::string name{};                  // Of the variable or array; empty for `read()`.
  std::string word{};                  // That was not an integer; or the index or size.
  std::uint64_t length = 0;            // Of the array.
  bool shortCircuitWouldSkip = false;  // The division by zero.
  std::string values{};  // Of a failed assertion's variables, as `ValueLines` writes them.
  ActiveCalls calls{};   // Filled in only if no `try` catches the stop.
};

struct Outcome {
  State state;  // With every `newvar` scope undone.
  std::optional<Stop> stop;
  std::vector<Variable> assigned = {};  // The integers that the run set, even to what they held.
};

ExitStatus statusOf(const std::optional<Stop>& stop);

// What the stop's message needs. The result borrows from the arguments. `procedureSources` names
// the source of each procedure, if they were not all defined in the program's own, as in the REPL.
StopReport reportOf(const Stop& stop, const Program& program, const Limits& limits,
                    std::span<const std::string> procedureSources = {});

// A limit is no part of the semantics: it ends a run without leading to `err`.
inline bool isLimit(const Stop& stop) { return statusOf(stop) == ExitStatus::Limit; }

// What `try` catches.
inline bool isCaught(const Stop& stop) { return isCatchable(stop.cause); }

// The `name = value` lines that follow a run's output; empty if `show` asks for none.
std::string finalStateText(const Program& program, const Outcome& outcome, ShowState show);

// The tool cannot go on. The message is for the user, and empty if they have been told already.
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
