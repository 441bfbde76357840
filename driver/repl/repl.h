// `imp repl`: entries, one after another, on one state.
#pragma once

#include "driver/command_line/subcommand.h"

namespace imp {

Subcommand replSubcommand();

}  // namespace imp
