// Checks the contracts of procedures along a run, which by itself ignores them.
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
  // For each call under way, the state at its start if its postconditions are then due.
  std::vector<std::optional<State>> entries_;
};

}  // namespace imp::logic
