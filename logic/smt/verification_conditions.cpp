#include "logic/smt/verification_conditions.h"
#include <algorithm>

namespace imp::logic {

// Limits on the unrolling of inner loops. They are low because only a short failing iteration is
// worth showing.
constexpr unsigned innerLoopDepth = 4, mostInnerIterations = 128;

VerificationConditions VerificationConditions::withExactIterationsOf(Position loop) const {
  VerificationConditions exact(context_, subject_, inferred_,
                               cuts_ ? Assertions::Cut : Assertions::Assumed);
  exact.exactLoop_ = loop;
  exact.generate();
  return exact;
}

SymbolicState VerificationConditions::generate() {
  SymbolicState state{cuts_ ? origin_ == 0 : context_.bool_val(true), initial_};
  if (cuts_) state.values.push_back(context_.int_val(0));
  executeProgram(*subject_.body, state);
  return state;
}

void VerificationConditions::loop(const Loop& loop, SymbolicState& state) {
  if (exactHead_) return unrollInnerLoop(loop, state);
  std::vector<Clause> invariants(loop.invariants.begin(), loop.invariants.end());
  const bool followedWrittenInvariant = followsWrittenInvariant_;
  (invariants.empty() ? followsUnannotatedLoop_ : followsWrittenInvariant_) = true;
  if (inferred_.contains(loop.position))
    std::ranges::copy(inferred_.at(loop.position), std::back_inserter(invariants));
  const z3::expr passedLoop = context_.int_val(1);
  if (cuts_) {
    // The path into the loop is an ordinary step of the outline, so the invariants are checked
    // before the run is marked as having passed a loop.
    checkInvariants(loop.invariants, Obligation::Kind::InvariantOnEntry, state);
    state.values.back() = passedLoop;
  }
  summarise(loop, invariants, state);
  exactHead_.reset();
  for (const Clause& clause : loop.invariants) {
    settings_.at({clause.position, Obligation::Kind::InvariantOnEntry}).followsWrittenInvariant =
        followedWrittenInvariant || !subject_.isExact;
  }
}

void VerificationConditions::passHead(const Loop& loop, const SymbolicState& state) {
  if (loop.position == exactLoop_) exactHead_ = state.values;
}

void VerificationConditions::unrollInnerLoop(const Loop& loop, SymbolicState& state) {
  SymbolicState exits = state.where(context_.bool_val(false));
  for (unsigned round = 0; round <= innerLoopDepth && ++innerIterations_ <= mostInnerIterations;
       ++round)
    exits = join(iterate(loop, state), exits);
  state = exits;
}

void VerificationConditions::check(const Obligation& obligation, const z3::expr& holds,
                                   const SymbolicState& state) {
  SymbolicExecutor::check(obligation, holds, state);
  Setting& setting = settings_.try_emplace(obligation, Setting{{}, false, false}).first->second;
  setting.places.push_back(
      {both(state.pathCondition, folded(!holds)), exactHead_.value_or(state.values)});
  setting.followsWrittenInvariant = followsWrittenInvariant_ || !subject_.isExact;
  setting.followsUnannotatedLoop = followsUnannotatedLoop_;
  if (!cuts_ || !subject_.isExact) return;
  const z3::expr fails =
      both(both(state.pathCondition, folded(state.values.back() == 0)), folded(!holds));
  setting.failsInOneStep = either(setting.failsInOneStep.value_or(context_.bool_val(false)), fails);
}

void VerificationConditions::passAssertion(const Predicate& predicate, std::optional<Position> cut,
                                           SymbolicState& state) {
  if (exactHead_) return;
  followsWrittenInvariant_ = true;
  if (cut && cuts_) {
    origins_.push_back(*cut);
    ++restarts_;
    state = {origin_ == static_cast<int>(origins_.size()), initial_};
    state.values.push_back(context_.int_val(0));
    for (Variable v; v.slot < initial_.size(); ++v.slot) {
      if (subject_.program.names.isArray(v))
        state = state.where(initial_[Names::lengthOf(v).slot] >= 0);
    }
    assumeNaturals(state);
  }
  state = state.where(specified(predicate, state));
}

std::optional<Position> VerificationConditions::originNumbered(std::size_t number) const {
  return number == 0 ? std::nullopt : std::optional(origins_.at(number - 1));
}

}  // namespace imp::logic
