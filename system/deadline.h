// A hard time limit for the whole process. Code should poll `secondsLeft` and stop by itself, but a
// long call into a library cannot. A timer signal therefore ends the process shortly after the
// limit.
#pragma once

#include <string>

#include "system/stopwatch.h"

namespace imp {

// If the object still exists a moment after `secondsLeft` reaches 0, the process writes `message`
// to the descriptor and exits with status 5. Only one `Deadline` may exist at a time.
class Deadline {
 public:
  Deadline(double seconds, int descriptor, std::string message);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

  double secondsLeft() const { return seconds_ - stopwatch_.seconds(); }

 private:
  double seconds_;
  Stopwatch stopwatch_;
};

}  // namespace imp
