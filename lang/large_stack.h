// Protection against stack overflow in recursive code.
//
// Every stage recurses over the syntax tree. The parser limits the tree's depth, so a single large
// stack is enough for that recursion, and `onLargeStack` provides one. An interpreter also recurses
// for each call in the IMP program, which may go far deeper. It wraps each call in `withStackRoom`,
// which moves to a new stack when the current one runs low.
#pragma once

#include <functional>

namespace imp {

// Runs `work` on a stack that fits the deepest program, and returns its result.
int onLargeStack(const std::function<int()>& work);

// Whether so little stack is left that the next level of recursion should use `onFreshStack`.
bool isStackLow();
// Runs `work` on a new stack, and rethrows any exception from it.
void onFreshStack(const std::function<void()>& work);

template <class Work>
auto withStackRoom(const Work& work) {
  if (!isStackLow()) return work();
  decltype(work()) result{};
  onFreshStack([&] { result = work(); });
  return result;
}

}  // namespace imp
