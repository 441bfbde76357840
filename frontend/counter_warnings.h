// Writes the warning `shared-counter`, which says that a call assigns the counter of a running
// loop. The analysis is in shared_counters.h. This file turns its results into messages, with
// advice that suits the way the source is written.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

// `program` was built without errors from `tokens`.
void warnOfSharedCounters(const Program& program, const Tokens& tokens, const Source& source,
                          Diagnostics& diagnostics);

}  // namespace imp
