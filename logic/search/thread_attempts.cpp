// The `Runner` for hosts that cannot fork, such as a browser. Each attempt runs in the calling
// thread with a fresh solver, and an `Alarm` interrupts it when its slice of wall-clock time ends.
#include "logic/search/attempts.h"
#include "logic/smt/alarm.h"
#include "logic/smt/solver.h"
#include "system/stopwatch.h"

namespace imp::logic {

Runner inThisProcess(std::function<bool()> isCancelled) {
  return [isCancelled = std::move(isCancelled)](const Attempt& attempt) {
    using enum AttemptResult::End;
    AttemptResult attempted;
    Solver solver;
    solver.setEffort(attempt.effort);
    const Stopwatch stopwatch;
    const double slice = std::min(attempt.processorSeconds, attempt.secondsLeft);
    const Alarm alarm(solver.context(),
                      [&] { return stopwatch.seconds() > slice || isCancelled(); });
    // A result that was computed after an interruption cannot be trusted.
    solver.send = [&](const Message& message) {
      if (!alarm.hasRung()) attempted.messages.push_back(message);
    };
    try {
      attempt.work(solver);
      attempted.end = solver.wasInconclusive() ? Inconclusive : Done;
    } catch (const std::exception&) {
      attempted.end = Failed;
    }
    if (isCancelled()) throw Cancelled();
    if (alarm.hasRung()) attempted.end = TimedOut;
    attempted.processorSeconds = stopwatch.seconds();
    return attempted;
  };
}

}  // namespace imp::logic
