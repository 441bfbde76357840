// Finds the patterns of a dialect file that can never match, for `imp dialect --check`. For
// example, in `add <e> + <x>` the expression takes the `+` as its own operator. The check is random
// testing: it generates phrases from each pattern, and reports a pattern that matches none of its
// own.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

// Returns a message, with the file and line, for each pattern that can never match. Patterns
// inherited from a built-in dialect are not checked.
std::vector<std::string> findDeadPatterns(const Dialect& dialect);

}  // namespace imp::dialect
