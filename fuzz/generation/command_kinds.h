// The questions that the mutators, the reducer and the writer of third-party programs ask about a
// command. Each answer is an exhaustive `match`, so a new kind of command does not compile until it
// has been classified here.
#pragma once

#include <optional>

#include "lang/syntax.h"

namespace imp {

// The local variable or array that the command declares for its body, if it declares one.
std::optional<Variable> localDeclaredBy(const Command& command);

// Whether the command has no body, and always assigns the integer variables that it names as
// targets.
bool isDefiniteAssignment(const Command& command);

}  // namespace imp
