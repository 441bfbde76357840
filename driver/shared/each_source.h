// Commands that take many files go on after one of them fails.
#pragma once

#include "driver/shared/loading.h"

namespace imp {

// Returns the worst status.
ExitStatus forEachSource(const Arguments& arguments,
                         const std::function<ExitStatus(const SourceArgument&)>& handle);

}  // namespace imp
