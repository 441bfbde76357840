// The `Runner` that forks a child process for each attempt. The child writes each message to a
// pipe, as a line of tab-separated fields. A profiling timer ends the child when it has used its
// slice of processor time, and the exit status tells the parent how the attempt ended.
#include <sys/resource.h>
#include <sys/time.h>

#include <cmath>
#include <csignal>

#include "lang/exit_status.h"
#include "lang/strings.h"
#include "logic/search/attempts.h"
#include "logic/smt/solver.h"
#include "system/files.h"
#include "system/process.h"

namespace imp::logic {
namespace {

constexpr int solverMegabytes = 2048;

constexpr int statusDone = 0;
constexpr int statusInconclusive = exitCode(ExitStatus::Limit);
constexpr int statusSliceEnded = 128 + SIGPROF;

double processorSecondsOfChildren() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         (1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec));
}

// The process ends with `statusSliceEnded` once it has computed for this long.
void limitProcessorTime(double seconds) {
  std::signal(SIGPROF, [](int) { std::_Exit(statusSliceEnded); });
  double whole = 0;
  // A value of zero would disable the timer.
  const double fraction = std::modf(std::max(seconds, 0.001), &whole);
  const itimerval timer{{}, {static_cast<time_t>(whole), static_cast<suseconds_t>(1e6 * fraction)}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

[[noreturn]] void attemptAndExit(const Attempt& attempt, Solver& solver) {
  limitProcessorTime(attempt.processorSeconds);
  z3::set_param("memory_max_size", solverMegabytes);
  solver.setEffort(attempt.effort);
  solver.send = [](const Message& message) { writeStandardOutput(join(message, "\t") + "\n"); };
  attempt.work(solver);
  // Exits without running destructors, because destroying a Z3 context can cost more than the proof
  // did.
  std::_Exit(solver.wasInconclusive() ? statusInconclusive : statusDone);
}

AttemptResult::End endOf(const ChildResult& result) {
  using enum AttemptResult::End;
  if (result.timedOut || result.status == statusSliceEnded) return TimedOut;
  if (result.status == statusInconclusive) return Inconclusive;
  return result.status == statusDone ? Done : Failed;
}

AttemptResult attemptInChild(const Attempt& attempt) {
  // Creating a Z3 context costs more than most attempts, so it is done once, in the parent. The
  // parent never uses this solver, so each forked child starts with a clean copy.
  static Solver solver;
  const double before = processorSecondsOfChildren();
  const ChildResult result = runInChild([&]() -> int { attemptAndExit(attempt, solver); },
                                        {.timeoutSeconds = attempt.secondsLeft});
  AttemptResult attempted{endOf(result), {}, processorSecondsOfChildren() - before};
  std::vector<std::string_view> lines = split(result.output, '\n');
  lines.pop_back();  // The last line is empty, or was cut off when the slice ended.
  for (const std::string_view line : lines) {
    const std::vector<std::string_view> fields = split(line, '\t');
    attempted.messages.emplace_back(fields.begin(), fields.end());
  }
  return attempted;
}

}  // namespace

Runner inChildProcesses() { return attemptInChild; }

}  // namespace imp::logic
