// Describes a learnt dialect to the user. The report matters because the campaign accepts whatever
// was learnt: a construct that is listed as left out, or a semantic choice that the author did not
// intend, is a bug that no finding will show.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp {

// Five lines: how results are read, the constructs present and absent, the options, and the
// integers.
std::string reportOf(const dialect::Dialect& learnt);

// The usual constructs that the dialect lacks, and the other traits that it avoids.
std::vector<std::string> leftOutOf(const dialect::Dialect& dialect);

}  // namespace imp
