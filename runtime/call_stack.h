// Finds the calls that were under way when a compiled program stopped.
#pragma once

#include "lang/call_stack.h"
#include "runtime/abi.h"

namespace imp::runtime {

SourcePlace placeOf(Site site);

// Starts a run. `mainFrame` is null if the program has no procedures.
void resetCalls(Value* mainFrame);

// Adds to `calls` every call that is under way at `site`, and then calls `finish`, which must not
// return. The machine's stack may be unwound in between, so `calls` must not be on it.
[[noreturn]] void collectCalls(Site site, CallStack& calls, void (*finish)());

}  // namespace imp::runtime
