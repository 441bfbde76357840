// Platform-specific hooks for the start of the `imp` process: running a function before any library
// is initialised, and tuning glibc's `malloc`.
#pragma once

// The attributes of a pointer to a function that runs before any library's constructors.
#define IMP_BEFORE_THE_LIBRARIES [[gnu::section(".preinit_array"), gnu::used]]

namespace imp {

// Makes the heap grow in large steps. On any thread but the first, it would otherwise grow by one
// page, and one system call, at a time. Parallel threads keep separate arenas, so that they do not
// contend for one lock.
void tuneHeap(bool hasParallelThreads);

}  // namespace imp
