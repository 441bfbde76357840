// Finds the patterns of a dialect file that can never match, for `imp dialect --check`. For
// example, in `add <e> + <x>` the expression takes the `+` as its own operator. The check is random
// testing: it generates phrases from each pattern, and reports a pattern that matches none of its
// own.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp::dialect {

// A message for each, with its file and line. The patterns that a file inherits from a built-in
// dialect are left out.
std::vector<std::string> findDeadPatterns(const Dialect& dialect);

}  // namespace imp::dialect
