// Explains why a proof fails. A gap is a state in which the written annotations allow an obligation
// to fail, such as a counterexample to induction: for `while i < 3 invariant i <= 2 do i := i + 1`,
// the state i = 2. No run need reach such a state, so it shows a fault in the proof and not
// necessarily in the program. Each state has been checked by evaluation.
#pragma once

#include "logic/smt/solver.h"
#include "logic/smt/verification_conditions.h"

namespace imp::logic {

struct Gap {
  std::string state;
  // For an obligation about an iteration. If this is false, one iteration from the state breaks the
  // obligation. If true, the invariants and contracts inside the loop let an iteration end in the
  // state.
  bool endsIteration = false;
};

// A state in which `conditions` let the obligation fail.
std::optional<Gap> findGap(Solver& solver, const Subject& subject,
                           const VerificationConditions& conditions, const Obligation& obligation);

struct BrokenStep {
  std::string state;
  // The assertion where the step starts; nothing for the precondition.
  std::optional<Position> origin;
};

// A step of an outline that leads to the obligation and fails.
std::optional<BrokenStep> findBrokenStep(Solver& solver, const Subject& subject,
                                         const VerificationConditions& conditions,
                                         const Obligation& obligation);

}  // namespace imp::logic
