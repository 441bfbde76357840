#include "runtime/stack.h"

#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>

#include "runtime/memory.h"

namespace imp::runtime {
namespace {

// The start of the area for frames. The machine stack's area is `stackDistance` above it.
char* frames = nullptr;
std::size_t areaSize = 0;
void (*entered)(Value*) = nullptr;

// Maps memory at `place`, or anywhere if that is null. Pages are only committed when they are
// touched.
char* reserve(char* place, std::size_t size, int access) {
  void* block = mmap(place, size, access, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (block == MAP_FAILED) return nullptr;
  if (!place || block == place) return static_cast<char*>(block);
  munmap(block, size);
  return nullptr;
}

// The system places one area, and the other goes on whichever side of it is free.
char* reserveAreas() {
  constexpr int access = PROT_READ | PROT_WRITE;
  char* first = reserve(nullptr, areaSize, access);
  if (!first) return nullptr;
  if (reinterpret_cast<std::uintptr_t>(first) > stackDistance &&
      reserve(first - stackDistance, areaSize, access))
    return first - stackDistance;
  if (reserve(first + stackDistance, areaSize, access)) return first;
  munmap(first, areaSize);
  return nullptr;
}

// An area is at most half of physical memory, so that a runaway recursion reaches the end of the
// stack before it exhausts the machine. Under an address-space limit, the areas shrink until a
// third area of the same size is left for the heap.
void makeStack() {
  const auto memory = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  for (areaSize =
           std::clamp(memory / 2, 4 * stackMargin, stackDistance / 2) & ~std::size_t{0xFFFFFF};
       areaSize >= 2 * stackMargin; areaSize = (areaSize / 4 * 3) & ~std::size_t{0xFFFFF}) {
    char* room = reserve(nullptr, 3 * areaSize, PROT_NONE);
    if (!room) continue;
    munmap(room, 3 * areaSize);
    frames = reserveAreas();
    if (frames) return;
  }
  outOfMemory();
}

}  // namespace

void enterOnOwnStack(void (*body)(Value* frame)) {
  makeStack();
  entered = body;
  ucontext_t context;
  getcontext(&context);
  context.uc_stack = {frames + stackDistance, 0, areaSize};
  makecontext(&context, [] { entered(reinterpret_cast<Value*>(frames)); }, 0);
  setcontext(&context);
  outOfMemory();
}

void releaseStack() {
  if (!frames) return;
  munmap(frames, areaSize);
  munmap(frames + stackDistance, areaSize);
  frames = nullptr;
}

}  // namespace imp::runtime
