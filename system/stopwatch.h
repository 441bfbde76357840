// Measures the wall-clock time since a `Stopwatch` was made, on a clock that never goes backwards.
#pragma once

#include <chrono>

namespace imp {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace imp
