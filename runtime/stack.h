// The memory of calls: their frames, and a machine stack as deep as memory allows.
#pragma once

#include "runtime/abi.h"

namespace imp::runtime {

// Makes both, and calls `body` on that stack with the first frame. It must leave by a jump.
[[noreturn]] void enterOnOwnStack(void (*body)(Value* frame));
void releaseStack();

}  // namespace imp::runtime
