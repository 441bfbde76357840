// The loop of a command that takes many files, such as `imp check`. A failure in one file is
// reported, and the command goes on to the next file.
#pragma once

#include "driver/shared/loading.h"

namespace imp {

// Returns the highest of the files' exit statuses.
ExitStatus forEachSource(const Arguments& arguments,
                         const std::function<ExitStatus(const SourceArgument&)>& handle);

}  // namespace imp
