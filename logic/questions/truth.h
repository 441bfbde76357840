// Questions about one predicate. Its division is total, as in a specification.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// Nothing, if the time does not suffice.
std::optional<bool> decide(const Predicate& predicate, const State& state, const Names& names,
                           const Semantics& semantics, double seconds);

// One short try, in this process.
std::optional<bool> isSatisfiable(const Predicate& predicate, const Names& names,
                                  const Semantics& semantics);

}  // namespace imp::logic
