// Running a compiled program in a child process that behaves, to the user, like this process
// itself. The child shares the standard streams and is forwarded SIGINT, SIGTERM and SIGHUP. If a
// signal kills the child, this process dies of the same signal.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace imp {

// Runs the file that is open as the descriptor `executable`, and returns its exit status.
// `peakKilobytes`, if not null, receives the program's peak resident memory.
int runInForeground(int executable, const std::vector<std::string>& words,
                    std::uint64_t* peakKilobytes = nullptr);

}  // namespace imp
