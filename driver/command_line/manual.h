// Generates the manual page, in roff, and the Bash completion script from the `Subcommand`
// descriptions. The build gets both files by running `imp --man-page` and `imp --bash-completion`.
#pragma once

#include <span>

#include "driver/command_line/subcommand.h"

namespace imp {

std::string manualPage(std::span<const Subcommand> commands);
std::string bashCompletion(std::span<const Subcommand> commands);

}  // namespace imp
