// Parses the command line and runs the command that it names. In `imp run a.imp --engine=vm`, the
// first word selects a `Subcommand`, and the other words are checked against that command's options
// and become its `Arguments`. `--help` and `--version` are answered here too.
#pragma once

#include <span>

#include "driver/command_line/subcommand.h"

namespace imp {

ExitStatus dispatch(std::span<const Subcommand> commands, std::vector<std::string> words);

}  // namespace imp
