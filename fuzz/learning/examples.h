// What programs show of their dialect, before any is run.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/source.h"

namespace imp {

// It extends no other. Throws a `Failure` if `reader` cannot read an example.
dialect::Dialect dialectOfExamples(const std::vector<Source>& examples,
                                   const dialect::Dialect& reader);

}  // namespace imp
