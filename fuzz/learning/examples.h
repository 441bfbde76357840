// The first step of dialect learning, which runs nothing. It parses the user's examples, and builds
// a dialect from just the patterns that they use, with their style of names, semicolons and
// declarations.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/source.h"

namespace imp {

// The result extends no other dialect. Throws a `Failure` if `reader` cannot parse an example.
dialect::Dialect dialectOfExamples(const std::vector<Source>& examples,
                                   const dialect::Dialect& reader);

}  // namespace imp
