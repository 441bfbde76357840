// Whether a command may read a variable before it assigns it.
#pragma once

#include "lang/program.h"

namespace imp {

// One of `unset` that the command may read before it assigns it, if there is one. Calls are not
// followed.
std::optional<Variable> firstDoubtfulRead(const CommandPtr& command, std::set<Variable> unset);

}  // namespace imp
