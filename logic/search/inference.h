// The common entry point to the methods of invariant inference: Houdini (houdini.h), Spacer
// (horn.h) and polynomial invariants (polynomial_invariants.h). A strategy may combine the first
// two, and then Spacer starts from the invariants that Houdini has found.
#pragma once

#include "logic/search/horn.h"
#include "logic/search/houdini.h"

namespace imp::logic {

struct Strategy {
  std::optional<Templates> templates;
  std::optional<Lemmas> lemmas = {};

  bool isAlgebraic() const { return templates >= Templates::Polynomial; }
};

// The result is only a candidate invariant, which the caller must check.
Facts infer(Solver& solver, const TransitionSystem& system, const Strategy& strategy);

// Shrinks an invariant by unsatisfiable cores, so that it is easier to read. The result still rules
// out each edge to `failure` that `facts` rules out.
Facts neededFacts(Solver& solver, const TransitionSystem& system, const Facts& facts);

}  // namespace imp::logic
