// Reading and writing whole buffers on a file descriptor. `read` and `write` may transfer only part
// of the data, be interrupted by a signal, or fail with EAGAIN, and these functions retry in each
// case.
#pragma once

#include <string>

namespace imp {

// Both return 0, or the `errno` of the failure. They wait even on a non-blocking descriptor.
int readAll(int descriptor, std::size_t limit, std::string& bytes);
int writeAll(int descriptor, std::string_view bytes);

// If a standard stream is closed, the next file to be opened would get its number. This function
// fills each such number with a descriptor on which reading or writing fails in the same way.
void reserveStandardStreams();

}  // namespace imp
