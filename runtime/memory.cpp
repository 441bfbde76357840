#include "runtime/memory.h"

#include <gmp.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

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

void guardGmpMemory() {
  mp_set_memory_functions(
      [](std::size_t size) { return reallocate(nullptr, size); },
      [](void* block, std::size_t, std::size_t size) { return reallocate(block, size); }, nullptr);
}

}  // namespace imp::runtime
