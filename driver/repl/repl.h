// `imp repl`, the read-eval-print loop. The user types *entries* (expressions, commands and
// procedure definitions) and *directives* (such as `:load`). Variables and procedures persist
// between entries.
//
// repl.cpp groups lines into entries and runs directives. keyboard.h reads the lines, and
// workspace.h parses and runs each entry. docs/repl.md describes what the user sees.
#pragma once

#include "driver/command_line/subcommand.h"

namespace imp {

Subcommand replSubcommand();

}  // namespace imp
