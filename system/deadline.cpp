#include "system/deadline.h"

#include <sys/time.h>
#include <unistd.h>

#include <cmath>
#include <csignal>

#include "lang/outcome.h"
#include "system/descriptors.h"

namespace imp {
namespace {

// Time for work that did watch the clock to end its children.
constexpr double graceSeconds = 0.25;

int lastDescriptor = -1;
std::string lastText;

void ringAfter(double seconds) {
  double whole = 0;
  const double fraction = std::modf(seconds, &whole);
  const itimerval timer{{}, {static_cast<time_t>(whole), static_cast<suseconds_t>(1e6 * fraction)}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace

Deadline::Deadline(double seconds, int descriptor, std::string lastWords) : seconds_(seconds) {
  lastDescriptor = descriptor;
  lastText = std::move(lastWords);
  std::signal(SIGALRM, [](int) {
    writeAll(lastDescriptor, lastText);
    _exit(exitCode(ExitStatus::Limit));
  });
  ringAfter(seconds + graceSeconds);
}

Deadline::~Deadline() { ringAfter(0); }

}  // namespace imp
