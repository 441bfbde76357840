// A time limit that holds whatever the process is doing.
#pragma once

#include <string>

#include "system/stopwatch.h"

namespace imp {

// Work is expected to watch `secondsLeft`. If this still exists a moment after that is 0, the
// process writes `lastWords` to the descriptor and ends with status 5. There is one at a time.
class Deadline {
 public:
  Deadline(double seconds, int descriptor, std::string lastWords);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

  double secondsLeft() const { return seconds_ - stopwatch_.seconds(); }

 private:
  double seconds_;
  Stopwatch stopwatch_;
};

}  // namespace imp
