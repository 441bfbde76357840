// The warning `shared-counter`: a call sets the counter of a loop that is under way.
#pragma once

#include "frontend/tokens/token.h"

namespace imp {

// `program` was built without errors from `tokens`.
void warnOfSharedCounters(const Program& program, const Tokens& tokens, const Source& source,
                          Diagnostics& diagnostics);

}  // namespace imp
