// Searches for counterexamples: runs that meet a program's precondition and violate an obligation.
// Candidates come from random testing (`sample`) or bounded model checking (`unroll`). Each is
// confirmed on the reference interpreter, and minimised, before it is reported.
#pragma once

#include "logic/search/replay.h"
#include "logic/syntax/obligations.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

class Refuter {
 public:
  using Report = std::function<void(const Obligation&, const Counterexample&)>;

  // Reports only counterexamples that have been replayed, and each of the `open` obligations at
  // most once.
  Refuter(Solver& solver, const Subject& subject, const std::set<Obligation>& open, Report report);

  void sample(const std::vector<mpz_class>& constants);

  // Returns the open obligations that hold because the unrolling covered every run.
  std::set<Obligation> unroll();

 private:
  bool meetsPrecondition(const State& initial);
  std::optional<State> nearestAllowed(const State& wanted);
  std::set<Obligation> violatedBy(Trial& trial);
  bool tryOut(Trial trial);

  Solver& solver_;
  const Subject& subject_;
  PredicatePtr precondition_;
  std::set<Obligation> open_;
  Report report_;
};

}  // namespace imp::logic
