#include "system/deadline.h"

#include <sys/time.h>
#include <unistd.h>

#include <cmath>
#include <csignal>

#include "lang/outcome.h"
#include "system/descriptors.h"

namespace imp {
namespace {

// Extra time in which code that has noticed the deadline can end its child processes.
constexpr double graceSeconds = 0.25;

int messageDescriptor = -1;
std::string timeoutMessage;

void setAlarm(double seconds) {
  double whole = 0;
  const double fraction = std::modf(seconds, &whole);
  const itimerval timer{{}, {static_cast<time_t>(whole), static_cast<suseconds_t>(1e6 * fraction)}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

Deadline::Deadline(double seconds, int descriptor, std::string message) : seconds_(seconds) {
  messageDescriptor = descriptor;
  timeoutMessage = std::move(message);
  std::signal(SIGALRM, [](int) {
    writeAll(messageDescriptor, timeoutMessage);
    _exit(exitCode(ExitStatus::Limit));
  });
  setAlarm(seconds + graceSeconds);
}

Deadline::~Deadline() { setAlarm(0); }

}  // namespace imp
