// Running an executable as if it were this process.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace imp {

// It has the same streams and gets SIGINT, SIGTERM and SIGHUP. If a signal ends it, the same signal
// ends this process. `peakKilobytes`, if not null, is given the most memory that it held.
int runInForeground(int executable, const std::vector<std::string>& words,
                    std::uint64_t* peakKilobytes = nullptr);

}  // namespace imp
