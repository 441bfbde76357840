// Whole reads and writes, on descriptors of any kind.
#pragma once

#include <string>

namespace imp {

// These two return 0 or the error's number. They wait for a descriptor that does not block.
int readAll(int descriptor, std::size_t limit, std::string& bytes);
int writeAll(int descriptor, std::string_view bytes);

// The number of a closed standard stream would go to the next file that is opened. This takes it,
// with a descriptor that fails as the closed one does.
void reserveStandardStreams();

}  // namespace imp
