// For work that has something to save when the user ends it.
#pragma once

namespace imp {

// From here on, SIGINT and SIGTERM do nothing but make `isInterrupted` true.
void catchInterruptions();
bool isInterrupted();

}  // namespace imp
