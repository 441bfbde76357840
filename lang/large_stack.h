// Every stage recurses over the tree, so the depth limit sets the size of the stack.
#pragma once

#include <functional>

namespace imp {

// Runs `work` on a stack that fits the deepest program, and returns its result.
int onLargeStack(const std::function<int()>& work);

// For recursion that the depth limit does not bound: whether so little stack is left that the next
// level should go `onFreshStack`. That passes on what the work throws.
bool isStackLow();
void onFreshStack(const std::function<void()>& work);

template <class Work>
auto withStackRoom(const Work& work) {
  if (!isStackLow()) return work();
  decltype(work()) result{};
  onFreshStack([&] { result = work(); });
  return result;
}

}  // namespace imp
