// Each function here returns the description of one command, which driver/main.cpp lists. Most are
// defined in the file of the command's name. `verify` and `equiv` are in proofs.cpp, and the
// commands that show a program's meaning, such as `trace`, are in meanings.cpp.
#pragma once

#include "driver/command_line/subcommand.h"

namespace imp {

Subcommand buildSubcommand();
Subcommand runSubcommand();
Subcommand checkSubcommand();
Subcommand fmtSubcommand();
Subcommand dialectSubcommand();
Subcommand evalSubcommand();
Subcommand syntaxSubcommand();
Subcommand analyzeSubcommand();
Subcommand traceSubcommand();
Subcommand deriveSubcommand();
Subcommand denoteSubcommand();
Subcommand compareSubcommand();
Subcommand genSubcommand();
Subcommand fuzzSubcommand();
Subcommand reduceSubcommand();
Subcommand benchSubcommand();
Subcommand verifySubcommand();
Subcommand equivSubcommand();
Subcommand validateSubcommand();

}  // namespace imp
