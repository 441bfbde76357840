// Which constructs and forms the examples use, as opposed to those that are only assumed.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/source.h"

namespace imp {

// Of the constructs that are probed. `shown` is the `dialectOfExamples`.
dialect::Traits constructsSeen(const std::vector<Source>& examples, const dialect::Dialect& shown);

// Of all other traits, such as a chain of operators or a condition with no brackets.
dialect::Traits formsSeen(const std::vector<Source>& examples, const dialect::Dialect& dialect);

}  // namespace imp
