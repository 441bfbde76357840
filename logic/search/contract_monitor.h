// Run-time checking of procedure contracts. The interpreter ignores `requires` and `ensures`, so
// when a candidate counterexample is replayed, this monitor evaluates them at each call and return,
// and records the obligations that the run violates.
#pragma once

#include "logic/search/replay.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

class ContractMonitor : public CallWatcher {
 public:
  ContractMonitor(Solver& solver, const Subject& subject) : solver_(solver), subject_(subject) {}

  void onCall(const Procedure& procedure, Position site, const Store& store) override;
  void onReturn(const Procedure& procedure, const Integer& result, const Store& store) override;
  void onUnwind() override { entries_.pop_back(); }

  std::set<Obligation> broken;

 private:
  std::optional<bool> holds(const Predicate& predicate, const State& state) const;

  Solver& solver_;
  const Subject& subject_;
  // For each active call, the state at its start. There is none if the call has no contract or was
  // not known to meet the precondition, and then its postconditions are not checked.
  std::vector<std::optional<State>> entries_;
};

}  // namespace imp::logic
