// An attempt is one run of one proof method, within a slice of time. Z3 can overrun its own limits
// or crash, so a `Runner` must be able to stop an attempt from outside. The attempt may run in
// another process, so it reports its results only as messages, which are lists of strings.
// portfolio.h decides which attempts to make.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace imp::logic {

class Solver;

// A result that an attempt reports. No field may hold a tab or a line break.
using Message = std::vector<std::string>;

struct Attempt {
  std::function<void(Solver&)> work;
  unsigned effort;          // As in `Solver::setEffort`.
  double processorSeconds;  // The length of the attempt's slice.
  double secondsLeft;       // The wall-clock time that remains for the whole search.
};

struct AttemptResult {
  enum class End : std::uint8_t { Done, Inconclusive, TimedOut, Failed };
  End end = End::Done;
  std::vector<Message> messages = {};
  double processorSeconds = 0;
};

using Runner = std::function<AttemptResult(const Attempt&)>;

// Each attempt runs in a child process, which is killed when its slice ends. So a hang or a crash
// of the solver costs only that attempt. A slice counts the child's processor time, so the load on
// the machine changes how long an answer takes, and not which answer it is. The command line uses
// this.
Runner inChildProcesses();

// Each attempt runs in the calling thread, and is interrupted when its slice ends by the clock.
// This is for where there is no `fork`: in a browser, or in another program. Once `isCancelled`
// returns true, the runner throws `Cancelled`. Another thread may call `isCancelled`.
Runner inThisProcess(std::function<bool()> isCancelled);

}  // namespace imp::logic
