// The two commands for teachers of a compiler course. `imp suite` writes a test suite in the
// course's dialect, and `imp grade` runs that suite on each student's implementation.
#pragma once

#include "driver/command_line/subcommand.h"

namespace imp {

Subcommand suiteSubcommand();
Subcommand gradeSubcommand();

}  // namespace imp
