// Looks for runs that break a program's claims.
#pragma once

#include "logic/search/replay.h"
#include "logic/syntax/claims.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

class Refuter {
 public:
  using Report = std::function<void(const Claim&, const Witness&)>;

  // Reports only witnesses that have been replayed, and each of the `open` claims at most once.
  Refuter(Solver& solver, const Subject& subject, const std::set<Claim>& open, Report report);

  void sample(const std::vector<mpz_class>& constants);

  // Returns the open claims that hold because the unrolling covered every run.
  std::set<Claim> unroll();

 private:
  bool meetsPrecondition(const State& initial);
  std::optional<State> nearestAllowed(const State& wanted);
  std::set<Claim> brokenBy(Trial& trial);
  bool tryOut(Trial trial);

  Solver& solver_;
  const Subject& subject_;
  PredicatePtr precondition_;
  std::set<Claim> open_;
  Report report_;
};

}  // namespace imp::logic
