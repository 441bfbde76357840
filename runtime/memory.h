// Heap allocation for the runtime and for GMP. An allocation never returns null: when memory runs
// out, the process flushes its output and exits with the status for an exceeded limit.
#pragma once

#include <cstddef>

namespace imp::runtime {

[[noreturn]] void outOfMemory();
void* reallocate(void* block, std::size_t size);
// `malloc` returns multiples of 16. Limbs whose address is `embeddedOffset` past such a multiple
// are therefore embedded in a `Buffer`. GMP's allocation functions copy those limbs to the heap
// when the number grows, and never free them.
inline constexpr std::size_t embeddedOffset = 8;
// Installs allocation functions in GMP that understand embedded limbs, and that call `outOfMemory`
// where GMP's own would abort.
void guardGmpMemory();

}  // namespace imp::runtime
