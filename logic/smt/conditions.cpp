#include "logic/smt/conditions.h"

namespace imp::logic {

Flow Conditions::generate() {
  Flow flow{context_.bool_val(true), unknownsFor(context_, subject_.program.names)};
  executeProgram(*subject_.body, flow);
  return flow;
}

void Conditions::loop(const Loop& loop, Flow& flow) {
  std::vector<Clause> invariants(loop.invariants.begin(), loop.invariants.end());
  const bool followedWrittenInvariant = followsWrittenInvariant_;
  (invariants.empty() ? followsBareLoop_ : followsWrittenInvariant_) = true;
  if (inferred_.contains(loop.position)) invariants = inferred_.at(loop.position);
  summarise(loop, invariants, flow);
  // A `while` exits in the state of its head, which is also the one that an iteration starts in.
  for (const Clause& clause : loop.invariants) {
    settings_.at({clause.position, Claim::Kind::InvariantPreserved}).state = flow.values;
    settings_.at({clause.position, Claim::Kind::InvariantOnEntry}).followsWrittenInvariant =
        followedWrittenInvariant || !subject_.isExact;
  }
  if (loop.decreases) {
    settings_.at({loop.position, Claim::Kind::MeasureDecreases}).state = flow.values;
  }
}

void Conditions::check(const Claim& claim, const z3::expr& holds, const Flow& flow) {
  SymbolicRun::check(claim, holds, flow);
  // An inlined procedure has its claims in several places.
  Setting& setting = settings_.try_emplace(claim, Setting{flow.values, false, false}).first->second;
  setting.followsWrittenInvariant = followsWrittenInvariant_ || !subject_.isExact;
  setting.followsBareLoop = followsBareLoop_;
}

}  // namespace imp::logic
