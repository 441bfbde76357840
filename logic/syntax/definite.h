// Under --unset=error, the prover needs to see that no variable is read before it is set.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// One of `unset` that the flattened command may read before it assigns it, if there is one.
std::optional<Variable> firstDoubtfulRead(const CommandPtr& command, std::set<Variable> unset);

}  // namespace imp::logic
