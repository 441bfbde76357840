// The states that a report shows to explain why a proof does not go through. Unlike a witness, such
// a state need not be one that a run reaches. Each has been checked by evaluation.
#pragma once

#include "logic/smt/solver.h"
#include "logic/smt/verification_conditions.h"

namespace imp::logic {

struct Gap {
  std::string state;
  // For a claim about an iteration. If this is false, one iteration from the state breaks the
  // claim. If true, the invariants and contracts inside the loop let an iteration end in the state.
  bool endsIteration = false;
};

// A state in which `conditions` let the claim fail.
std::optional<Gap> findGap(Solver& solver, const Subject& subject,
                           const VerificationConditions& conditions, const Obligation& obligation);

struct BrokenStep {
  std::string state;
  std::optional<Position> origin;  // The assertion that it starts at; or else the precondition.
};

// A step of an outline that leads to the claim and fails.
std::optional<BrokenStep> findBrokenStep(Solver& solver, const Subject& subject,
                                         const VerificationConditions& conditions,
                                         const Obligation& obligation);

}  // namespace imp::logic
