#include "logic/smt/conditions.h"
#include <algorithm>

namespace imp::logic {

// A failing iteration that is worth reading is short.
constexpr unsigned innerLoopDepth = 4, mostInnerIterations = 128;

Conditions Conditions::withExactIterationsOf(Position loop) const {
  Conditions exact(context_, subject_, inferred_, cuts_ ? Assertions::Cut : Assertions::Assumed);
  exact.exactLoop_ = loop;
  exact.generate();
  return exact;
}

Flow Conditions::generate() {
  Flow flow{cuts_ ? origin_ == 0 : context_.bool_val(true), initial_};
  if (cuts_) flow.values.push_back(context_.int_val(0));
  executeProgram(*subject_.body, flow);
  return flow;
}

void Conditions::loop(const Loop& loop, Flow& flow) {
  if (exactHead_) return unrollInnerLoop(loop, flow);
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
  exactHead_.reset();
  for (const Clause& clause : loop.invariants) {
    settings_.at({clause.position, Claim::Kind::InvariantOnEntry}).followsWrittenInvariant =
        followedWrittenInvariant || !subject_.isExact;
  }
}

void Conditions::passHead(const Loop& loop, const Flow& flow) {
  if (loop.position == exactLoop_) exactHead_ = flow.values;
}

void Conditions::unrollInnerLoop(const Loop& loop, Flow& flow) {
  Flow exits = flow.where(context_.bool_val(false));
  for (unsigned round = 0; round <= innerLoopDepth && ++innerIterations_ <= mostInnerIterations;
       ++round)
    exits = join(iterate(loop, flow), exits);
  flow = exits;
}

void Conditions::check(const Claim& claim, const z3::expr& holds, const Flow& flow) {
  SymbolicRun::check(claim, holds, flow);
  Setting& setting = settings_.try_emplace(claim, Setting{{}, false, false}).first->second;
  setting.places.push_back({both(flow.reached, folded(!holds)), exactHead_.value_or(flow.values)});
  setting.followsWrittenInvariant = followsWrittenInvariant_ || !subject_.isExact;
  setting.followsBareLoop = followsBareLoop_;
  if (!cuts_ || !subject_.isExact) return;
  const z3::expr fails = both(both(flow.reached, folded(flow.values.back() == 0)), folded(!holds));
  setting.failsInOneStep = either(setting.failsInOneStep.value_or(context_.bool_val(false)), fails);
}

void Conditions::passAssertion(const Predicate& predicate, std::optional<Position> cut,
                               Flow& flow) {
  if (exactHead_) return;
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
    assumeNaturals(flow);
  }
  flow = flow.where(specified(predicate, flow));
}

std::optional<Position> Conditions::originNumbered(std::size_t number) const {
  return number == 0 ? std::nullopt : std::optional(origins_.at(number - 1));
}

}  // namespace imp::logic
