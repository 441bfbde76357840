// Finds the traits (syntactic features, such as a dangling `else`; see frontend/dialect/style.h)
// that the user's example programs use. The third-party implementation must support those, so a
// failure on one is a bug. Any other trait is only assumed to be in its language, and a finding
// that needs one says so.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/source.h"

namespace imp {

// The probed constructs that the examples use. `shown` is their `dialectOfExamples`.
dialect::Traits constructsSeen(const std::vector<Source>& examples, const dialect::Dialect& shown);

// The other traits that they use, such as a chain of operators or a condition with no brackets.
dialect::Traits formsSeen(const std::vector<Source>& examples, const dialect::Dialect& dialect);

}  // namespace imp
