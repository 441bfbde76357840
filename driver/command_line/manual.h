// The manual page and the shell completion, which the build asks `imp` itself to write.
#pragma once

#include <span>

#include "driver/command_line/subcommand.h"

namespace imp {

std::string manualPage(std::span<const Subcommand> commands);
std::string bashCompletion(std::span<const Subcommand> commands);

}  // namespace imp
