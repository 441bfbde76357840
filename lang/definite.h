// Which variables a command is sure to assign, and whether it may read one before that.
#pragma once

#include "lang/program.h"

namespace imp {

// One of `unset` that the command may read before it assigns it, if there is one. Calls are not
// followed.
std::optional<Variable> firstDoubtfulRead(const CommandPtr& command, std::set<Variable> unset);

// Those of `unset` that a run which reaches the command's end may not have assigned.
std::set<Variable> perhapsUnsetAfter(const CommandPtr& command, std::set<Variable> unset);

}  // namespace imp
