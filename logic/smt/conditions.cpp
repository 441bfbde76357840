#include "logic/smt/conditions.h"
#include <algorithm>

namespace imp::logic {

Flow Conditions::generate() {
  Flow flow{cuts_ ? origin_ == 0 : context_.bool_val(true), initial_};
  if (cuts_) flow.values.push_back(context_.int_val(0));
  executeProgram(*subject_.body, flow);
  return flow;
}

void Conditions::loop(const Loop& loop, Flow& flow) {
  std::vector<Clause> invariants(loop.invariants.begin(), loop.invariants.end());
  const bool followedWrittenInvariant = followsWrittenInvariant_;
  (invariants.empty() ? followsBareLoop_ : followsWrittenInvariant_) = true;
  if (inferred_.contains(loop.position))
    std::ranges::copy(inferred_.at(loop.position), std::back_inserter(invariants));
  const z3::expr passedLoop = context_.int_val(1);
  if (cuts_) {
    // The way into the loop is a step like any other.
    for (const Clause& clause : loop.invariants)
      check({clause.position, Claim::Kind::InvariantOnEntry}, specified(*clause.predicate, flow),
            flow);
    flow.values.back() = passedLoop;
  }
  summarise(loop, invariants, flow);
  // A `while` exits in the state of its head, which is also the one that an iteration starts in.
  for (const Clause& clause : loop.invariants) {
    settings_.at({clause.position, Claim::Kind::InvariantPreserved}).state = flow.values;
    settings_.at({clause.position, Claim::Kind::InvariantOnEntry}).followsWrittenInvariant =
        followedWrittenInvariant || !subject_.isExact;
  }
  if (!loop.decreases.empty()) {
    settings_.at({loop.position, Claim::Kind::MeasureDecreases}).state = flow.values;
  }
}

void Conditions::check(const Claim& claim, const z3::expr& holds, const Flow& flow) {
  SymbolicRun::check(claim, holds, flow);
  // An inlined procedure has its claims in several places.
  Setting& setting = settings_.try_emplace(claim, Setting{flow.values, false, false}).first->second;
  setting.followsWrittenInvariant = followsWrittenInvariant_ || !subject_.isExact;
  setting.followsBareLoop = followsBareLoop_;
  if (!cuts_ || !subject_.isExact) return;
  const z3::expr fails = both(both(flow.reached, folded(flow.values.back() == 0)), folded(!holds));
  setting.failsInOneStep = either(setting.failsInOneStep.value_or(context_.bool_val(false)), fails);
}

void Conditions::passAssertion(const Predicate& predicate, std::optional<Position> cut,
                               Flow& flow) {
  followsWrittenInvariant_ = true;
  if (cut && cuts_) {
    origins_.push_back(*cut);
    ++restarts_;
    flow = {origin_ == static_cast<int>(origins_.size()), initial_};
    flow.values.push_back(context_.int_val(0));
    for (Variable v; v.slot < initial_.size(); ++v.slot) {
      if (subject_.program.names.isArray(v))
        flow = flow.where(initial_[Names::lengthOf(v).slot] >= 0);
    }
  }
  flow = flow.where(specified(predicate, flow));
}

std::optional<Position> Conditions::originIn(const z3::model& model) const {
  const std::size_t number = valueOf(model.eval(origin_, true)).get_ui();
  return number == 0 ? std::nullopt : std::optional(origins_.at(number - 1));
}

}  // namespace imp::logic
