// From the words of a command line to the command that they ask for.
#pragma once

#include <span>

#include "driver/command_line/subcommand.h"

namespace imp {

ExitStatus dispatch(std::span<const Subcommand> commands, std::vector<std::string> words);

}  // namespace imp
