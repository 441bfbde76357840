// What was learnt of an implementation, for the user to read.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp {

// A few lines.
std::string reportOf(const dialect::Dialect& learnt);

// The usual constructs that the dialect lacks, and whatever else it does without.
std::vector<std::string> leftOutOf(const dialect::Dialect& dialect);

}  // namespace imp
