// The engines for invariants, alone or one helping the other.
#pragma once

#include "logic/search/horn.h"
#include "logic/search/houdini.h"

namespace imp::logic {

struct Strategy {
  std::optional<Templates> templates;
  std::optional<Lemmas> lemmas = {};

  bool isAlgebraic() const { return templates >= Templates::Polynomial; }
};

// The result is a proposal, which the caller has to check.
Facts infer(Solver& solver, const TransitionSystem& system, const Strategy& strategy);

// Only the facts that it takes to block the edges to failure that all of them block.
Facts neededFacts(Solver& solver, const TransitionSystem& system, const Facts& facts);

}  // namespace imp::logic
