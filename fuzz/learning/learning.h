// The dialect of someone else's implementation, from programs that it runs and from probing it.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/source.h"

namespace imp {

// The examples are read with `reader`. Throws a `Failure` if one cannot be, or if the command gives
// no result for the simplest program.
dialect::Dialect learn(const std::vector<Source>& examples, const dialect::Dialect& reader,
                       const std::string& command, double timeoutSeconds);

// A few lines for the user.
std::string reportOf(const dialect::Dialect& learnt);

}  // namespace imp
