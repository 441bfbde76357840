// An interface for deciding a single predicate, for code such as `imp eval` and `imp denote` that
// must also work in a build without Z3. Division in the predicate is total, as in a specification.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// This base class answers every question with `std::nullopt`, meaning "unknown". The subclass that
// asks Z3 is in logic/questions/truth.h.
class Oracle {
 public:
  virtual ~Oracle() = default;

  virtual std::optional<bool> decide(const Predicate& /*predicate*/, const State& /*state*/,
                                     const Names& /*names*/, const Semantics& /*semantics*/) {
    return std::nullopt;
  }
  // Makes only a single short attempt to decide satisfiability.
  virtual std::optional<bool> isSatisfiable(const Predicate& /*predicate*/, const Names& /*names*/,
                                            const Semantics& /*semantics*/) {
    return std::nullopt;
  }
};

}  // namespace imp::logic
