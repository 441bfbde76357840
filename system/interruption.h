// Two ways to handle Ctrl-C and other requests to terminate. A long task that has results to save
// calls `catchInterruptions` and polls `isInterrupted`. Code that only has to clean up, such as by
// removing a temporary folder, holds a `PostponedEnd`.
#pragma once

#include <csignal>
#include <utility>
#include <vector>

namespace imp {

// After this call, SIGINT and SIGTERM do nothing but make `isInterrupted` true.
void catchInterruptions();
bool isInterrupted();

// Delays a terminating signal until the object is destroyed. Code that waits for a long time in the
// meantime should poll `isDue`.
class PostponedEnd {
 public:
  PostponedEnd();
  PostponedEnd(const PostponedEnd&) = delete;
  PostponedEnd& operator=(const PostponedEnd&) = delete;
  ~PostponedEnd();

  static bool isDue();
  // Restores the default handlers in a forked child, which must not do its parent's clean-up.
  static void forget();

 private:
  std::vector<std::pair<int, struct sigaction>> before_;
};

}  // namespace imp
