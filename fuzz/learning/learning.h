// The dialect of someone else's implementation, from programs that it runs and from probing it.
//
// A construct is left out only if no example uses it and the implementation refuses it. One that
// fails in any other way stays in the dialect, for the campaign to report, and later probes do
// without it so that they do not fail with it.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/source.h"
#include "fuzz/hunt/evidence.h"

namespace imp {

struct Learnt {
  dialect::Dialect dialect;
  Evidence evidence;
  // If no result of the simplest programs could be seen, this shows one of those runs, and the
  // dialect is only what the examples show.
  std::optional<std::string> failure = {};
};

// The examples are read with `reader`. Throws a `Failure` if one cannot be.
Learnt learn(const std::vector<Source>& examples, const dialect::Dialect& reader,
             const std::string& command, double timeoutSeconds);

}  // namespace imp
