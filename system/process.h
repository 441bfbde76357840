// Running a function or a command in a child process, with its output captured and with limits on
// its time and output. A crash or a hang in the child then becomes a result to report, and does not
// end the tool. The fuzzer, the grader and the benchmarks rely on this.
#pragma once

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace imp {

struct ChildResult {
  int status = 0;  // As a shell gives it: 128 + n after signal n.
  bool timedOut = false;
  std::string output, errors;
  double seconds = 0;
  std::uint64_t peakKilobytes = 0;
};

struct ChildOptions {
  std::string_view input = {};
  std::optional<double> timeoutSeconds = {};
  // Past this many bytes of output the child is stopped as if its time were up.
  std::size_t outputLimit = std::size_t{1} << 30;
  bool endsOnInterruption = false;  // Also stop the child once `isInterrupted`.
  // Also stop it once this is true. Polled at least every 10 ms.
  std::function<bool()> mustStop = {};
};

// Opens the pipes and forks, or throws a `Failure`.
using Pipe = std::array<int, 2>;
pid_t forkChild(std::initializer_list<Pipe*> pipes = {});

// For a forked child: it gets this signal when its parent ends.
void onParentsEnd(int signal);
// If the machine runs out of memory, the kernel is to end this process first.
void yieldMemoryFirst();

// For a forked child: runs `work` and exits with its result. No exception escapes, and no
// destructor of the parent's objects runs.
[[noreturn]] void exitAfter(const std::function<int()>& work);

// Runs `work` in a forked child. When the child ends, the rest of its process group is killed.
ChildResult runInChild(const std::function<int()>& work, const ChildOptions& options = {});

// No shell is involved. A command that cannot be started has this status, and says why.
inline constexpr int statusNotStarted = 127;
ChildResult runCommand(const std::vector<std::string>& words, const ChildOptions& options = {});

// Replaces this process by the command. On failure, it prints why and returns `statusNotStarted`.
int execute(const std::vector<std::string>& words);

// Makes a null-terminated `argv` array that points into `words`.
std::vector<char*> pointersTo(const std::vector<std::string>& words);

}  // namespace imp
