// The heap. A lack of memory ends the process as a limit does.
#pragma once

#include <cstddef>

namespace imp::runtime {

[[noreturn]] void outOfMemory();
void* reallocate(void* block, std::size_t size);
// `malloc` gives multiples of 16. Limbs at this offset from one are embedded in some other object,
// so GMP moves out of them to grow, and never frees them.
inline constexpr std::size_t embeddedOffset = 8;
// GMP aborts when it gets no memory. After this, it reports the limit instead.
void guardGmpMemory();

}  // namespace imp::runtime
