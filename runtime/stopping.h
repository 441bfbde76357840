// How compiled code ends early: a stop jumps back to the innermost `try`, or out of the program.
#pragma once

#include "runtime/console.h"

namespace imp::runtime {

// Calls the image's entry, and returns the exit status once any final state is written.
int runToTheEnd();

// The last three arguments are those of a `StopReport`.
[[noreturn]] void stop(Cause cause, Site site, std::uint64_t limit = 0, const char* variable = "",
                       std::string_view word = {});
// Jumps to the handler, if there is one for this cause. A caught error needs no report.
void catchIfHandled(Cause cause);

// From the labels of the image. program.cpp keeps them.
const char* nameOf(std::uint64_t slot);
bool isArray(std::uint64_t slot);

}  // namespace imp::runtime
