#include "lang/large_stack.h"

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <csignal>
#include <cstddef>
#include <exception>

#include "lang/outcome.h"

namespace imp {

#ifdef __EMSCRIPTEN__

// A browser decides the size of the stack, and ends the call with an exception when it is used up.
int onLargeStack(const std::function<int()>& work) { return work(); }
bool isStackLow() { return false; }
void onFreshStack(const std::function<void()>& work) { work(); }

#else

namespace {

// Address space only: pages are taken as they are touched.
constexpr std::size_t largestStack = std::size_t{512} << 20;
constexpr std::size_t smallestStack = std::size_t{16} << 20;

// An address a quarter of the way from the end of this thread's stack, or 0 if not yet known.
thread_local std::uintptr_t lowWaterMark = 0;

std::uintptr_t stackPointer() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

void noteStackLeft(std::size_t size) { lowWaterMark = stackPointer() - (size / 4 * 3); }

struct Task {
  const std::function<int()>& work;
  sigset_t signalMask{};
  std::size_t stackSize = 0;
  int result = 0;
};

void* runTask(void* argument) {
  Task& task = *static_cast<Task*>(argument);
  pthread_sigmask(SIG_SETMASK, &task.signalMask, nullptr);
  noteStackLeft(task.stackSize);
  task.result = task.work();
  return nullptr;
}

// LLVM's thread class aborts when the stack is refused; under a memory cap, a smaller one will do.
bool runOnThread(Task& task) {
  // The waiting thread takes no signals, so that a handler always interrupts the work.
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &task.signalMask);
  bool started = false;
  pthread_t thread{};
  for (std::size_t size = largestStack; !started && size >= smallestStack; size /= 2) {
    // Leave at least as much address space for the heap.
    void* room = mmap(nullptr, 3 * size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (room == MAP_FAILED) continue;
    munmap(room, 3 * size);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    task.stackSize = size;
    started = pthread_create(&thread, &attributes, runTask, &task) == 0;
    pthread_attr_destroy(&attributes);
  }
  if (started) pthread_join(thread, nullptr);
  pthread_sigmask(SIG_SETMASK, &task.signalMask, nullptr);
  return started;
}

// Estimates the free stack of a thread that this file did not start, and that may be partly used.
std::size_t stackLikelyLeft() {
  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  return std::min<rlim_t>(limit.rlim_cur, rlim_t{8} << 20) / 4 * 3;
}

}  // namespace

int onLargeStack(const std::function<int()>& work) {
  Task task{work};
  return runOnThread(task) ? task.result : work();
}

bool isStackLow() {
  if (lowWaterMark == 0) noteStackLeft(stackLikelyLeft());
  return stackPointer() < lowWaterMark;
}

void onFreshStack(const std::function<void()>& work) {
  std::exception_ptr thrown;
  const std::function<int()> guarded = [&] {
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
    return 0;
  };
  Task task{guarded};
  if (!runOnThread(task))
    throw Failure(ExitStatus::Limit, "out of memory: there is no room for deeper calls");
  if (thrown) std::rethrow_exception(thrown);
}

#endif

}  // namespace imp
