#include "logic/search/contract_monitor.h"

#include "logic/syntax/predicates.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {
namespace {

void copyValue(const State& from, Variable source, State& to, Variable target) {
  to[target.slot] = from[source.slot];
  to.arrays.erase(target);
  if (from.arrays.contains(source)) to.arrays[target] = from.arrays.at(source);
}

void giveOldValues(const Procedure& procedure, const Names& names, const State& entry,
                   State& state) {
  for (const Variable x : specifiedIn(procedure)) {
    if (names.subjectOfOld(x)) copyValue(entry, subjectIn(procedure, x, names), state, x);
  }
}

}  // namespace

std::optional<bool> ContractMonitor::holds(const Predicate& predicate, const State& state) const {
  return holdsIn(predicate, state, subject_.program.names, subject_.semantics, solver_);
}

void ContractMonitor::onCall(const Procedure& procedure, Position site, const Store& store) {
  entries_.emplace_back();
  if (!procedure.hasContract()) return;
  const State entry = store.state();
  State state = entry;
  giveOldValues(procedure, subject_.program.names, entry, state);
  const std::optional<bool> isMet = holds(*conjunction(procedure.preconditions), state);
  if (isMet == false) broken.insert({site, Obligation::Kind::CallPrecondition});
  if (isMet == true) entries_.back() = entry;
}

void ContractMonitor::onReturn(const Procedure& procedure, const Integer& result,
                               const Store& store) {
  const std::optional<State> entry = std::move(entries_.back());
  entries_.pop_back();
  if (!entry) return;
  State state = store.state();
  giveOldValues(procedure, subject_.program.names, *entry, state);
  for (const auto& [x, passing] : procedure.parameters) {
    if (passing == Passing::Value) copyValue(*entry, x, state, x);
  }
  if (procedure.result) state[procedure.result->slot] = result.exact();
  for (const Clause& clause : procedure.postconditions) {
    if (holds(*clause.predicate, state) == false)
      broken.insert({clause.position, Obligation::Kind::ProcedurePostcondition});
  }
}

}  // namespace imp::logic
