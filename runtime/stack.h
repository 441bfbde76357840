// The two stacks of a program with procedures: one for frames, which hold the procedures' slots,
// and one for the machine's own calls. The runtime maps both itself, so the depth of recursion is
// limited by memory and not by the operating system's stack limit. `stackDistance` in abi.h
// describes their layout.
#pragma once

#include "runtime/abi.h"

namespace imp::runtime {

// Maps both stacks, switches to the new machine stack, and calls `body` with the first frame.
// `body` must leave by `longjmp` instead of returning.
[[noreturn]] void enterOnOwnStack(void (*body)(Value* frame));
void releaseStack();

}  // namespace imp::runtime
