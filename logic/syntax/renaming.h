// Renamings that leave a program's meaning as it is and make it easier to reason about.
#pragma once

#include <set>

#include "lang/program.h"

namespace imp::logic {

// The variables whose initial values matter to the program or to its specifications.
std::set<Variable> globalVariables(const Program& program);

// Turns each `newvar` into an assignment. Where it would hide one of `visible` or an outer local,
// it gets a fresh name instead: the renaming theorem. Nothing then needs restoring.
CommandPtr withoutScopes(const CommandPtr& command, std::set<Variable> visible, Names& names);

// The program with no specifications, and with each variable in the slot that `names` gives it.
Program translated(const Program& program, Names& names);

}  // namespace imp::logic
