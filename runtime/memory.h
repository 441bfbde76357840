// The heap. A lack of memory ends the process as a limit does.
#pragma once

#include <cstddef>

namespace imp::runtime {

[[noreturn]] void outOfMemory();
void* reallocate(void* block, std::size_t size);
// GMP aborts when it gets no memory. After this, it reports the limit instead.
void guardGmpMemory();

}  // namespace imp::runtime
