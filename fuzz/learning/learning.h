// Dialect learning, for `imp fuzz --like`: infers the syntax and semantics of a third-party
// implementation from example programs and by running probes on it.
//
// The learner starts from the patterns in the examples. It then finds out how results are shown,
// how loops and conditionals are written, which other constructs exist, and which semantic options
// apply. Each step tries hypotheses in order, and adopts the first whose probe gives the right
// result.
//
// A bug must not be mistaken for a missing construct. A construct is left out only if no example
// uses it and the implementation refuses it. One that fails in any other way stays in the dialect,
// for the campaign to report, and later probes avoid it.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/text/source.h"
#include "fuzz/blackbox/evidence.h"

namespace imp {

struct Learnt {
  dialect::Dialect dialect;
  Evidence evidence;
  // Set if no result of the simplest programs could be found in the output. It is a transcript of
  // one of those runs, and the dialect then has only what the examples show.
  std::optional<std::string> failure = {};
};

// The examples are parsed in the dialect `reader`. Throws a `Failure` if one does not parse.
Learnt learn(const std::vector<Source>& examples, const dialect::Dialect& reader,
             const std::string& command, double timeoutSeconds);

}  // namespace imp
