// What a process does when the user ends it.
#pragma once

#include <csignal>
#include <utility>
#include <vector>

namespace imp {

// For work that has something to save. From here on, SIGINT and SIGTERM do nothing but make
// `isInterrupted` true.
void catchInterruptions();
bool isInterrupted();

// For work that has something to clear away. A signal that would end the process does so only when
// this is destroyed, so whatever waits should look at `isDue`.
class PostponedEnd {
 public:
  PostponedEnd();
  PostponedEnd(const PostponedEnd&) = delete;
  PostponedEnd& operator=(const PostponedEnd&) = delete;
  ~PostponedEnd();

  static bool isDue();
  // For a forked child, which has nothing of its parent's to clear away.
  static void forget();

 private:
  std::vector<std::pair<int, struct sigaction>> before_;
};

}  // namespace imp
