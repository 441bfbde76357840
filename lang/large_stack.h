// Every stage recurses over the tree, so the depth limit sets the size of the stack.
#pragma once

#include <functional>

namespace imp {

// Runs `work` on a stack that fits the deepest program, and returns its result.
int onLargeStack(const std::function<int()>& work);

}  // namespace imp
