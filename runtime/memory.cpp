#include "runtime/memory.h"

#include <gmp.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "lang/exit_status.h"
#include "runtime/console.h"

namespace imp::runtime {

void outOfMemory() {
  flushOutput();
  std::fputs("error: out of memory: the system's memory limit was reached\n", stderr);
  _exit(exitCode(ExitStatus::Limit));
}

void imp_out_of_memory() { outOfMemory(); }

void* reallocate(void* block, std::size_t size) {
  void* moved = std::realloc(block, size);
  if (!moved) outOfMemory();
  return moved;
}

static bool isEmbedded(const void* limbs) {
  static_assert(alignof(std::max_align_t) >= 16);
  return reinterpret_cast<std::uintptr_t>(limbs) % 16 == embeddedOffset;
}

void guardGmpMemory() {
  mp_set_memory_functions([](std::size_t size) { return reallocate(nullptr, size); },
                          [](void* block, std::size_t oldSize, std::size_t size) {
                            if (!isEmbedded(block)) return reallocate(block, size);
                            return std::memcpy(reallocate(nullptr, size), block,
                                               std::min(oldSize, size));
                          },
                          [](void* block, std::size_t) {
                            if (!isEmbedded(block)) std::free(block);
                          });
}

}  // namespace imp::runtime
