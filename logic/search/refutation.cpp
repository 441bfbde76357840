#include "logic/search/refutation.h"

#include "logic/search/contract_monitor.h"
#include "logic/search/sampling.h"
#include "logic/search/unrolling.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {

Refuter::Refuter(Solver& solver, const Subject& subject, const std::set<Obligation>& open,
                 Report report)
    : solver_(solver),
      subject_(subject),
      precondition_(conjunction(subject.program.preconditions)),
      open_(open),
      report_(std::move(report)) {
  std::erase_if(open_, [](const Obligation& obligation) { return !obligation.isAboutProgram(); });
}

bool Refuter::meetsPrecondition(const State& initial) {
  return holdsIn(*precondition_, withOldValues(initial, subject_.program.names),
                 subject_.program.names, subject_.semantics, solver_) == true;
}

// Finds an initial state that satisfies the precondition and is close to `wanted`. It greedily
// keeps each wanted value that is consistent with the precondition and with the values kept so far.
std::optional<State> Refuter::nearestAllowed(const State& wanted) {
  if (meetsPrecondition(wanted)) return wanted;
  z3::context& context = solver_.context();
  const Names& names = subject_.program.names;
  const Terms state = withEmptyArrays(context, unknownsFor(context, names), names);
  z3::expr allowed =
      Encoder(context, subject_.semantics, withOldValues(state, names)).encode(*precondition_);
  allowed = both(allowed, areNatural(context, subject_.naturals.initially, state, names));
  std::optional<z3::model> model = solver_.solve(allowed).model;
  if (!model) return std::nullopt;
  for (const Variable x : subject_.globals) {
    if (names.isArray(x)) continue;
    const z3::expr pinned = allowed && state[x.slot] == numeral(context, wanted[x.slot]);
    if (const auto closer = solver_.solve(pinned).model) {
      model = closer;
      allowed = pinned;
    }
  }
  return valuesIn(*model, state);
}

std::set<Obligation> Refuter::violatedBy(Trial& trial) {
  const Program& program = subject_.program;
  if (!meetsPrecondition(trial.candidate.initial)) return {};
  trial.candidate.initial = withOldValues(trial.candidate.initial, program.names);
  ContractMonitor contracts(solver_, subject_);
  const Run run = trial.run(program, subject_.semantics, &contracts);
  trial.candidate.input.resize(run.wordsRead);
  std::set<Obligation> broken = contracts.broken;
  if (const auto& stop = run.outcome.stop) {
    if (const std::optional<Obligation> obligation = obligationViolatedBy(*stop))
      broken.insert(*obligation);
    return broken;
  }
  for (const Clause& clause : program.postconditions) {
    if (holdsIn(*clause.predicate, run.outcome.state, program.names, subject_.semantics, solver_) ==
        false) {
      broken.insert({clause.position, Obligation::Kind::Postcondition});
    }
  }
  return broken;
}

bool Refuter::tryOut(Trial trial) {
  bool found = false;
  for (const Obligation& obligation : violatedBy(trial)) {
    if (open_.erase(obligation) == 0) continue;
    found = true;
    const auto stillBreaks = [&](Trial& simpler) {
      return violatedBy(simpler).contains(obligation);
    };
    report_(obligation, minimised(trial, stillBreaks).candidate);
  }
  return found;
}

void Refuter::sample(const std::vector<mpz_class>& constants) {
  Sampler sampler(subject_, constants);
  for (auto trial = sampler.next(); trial && !open_.empty(); trial = sampler.next()) {
    const std::optional<State> initial = nearestAllowed(trial->candidate.initial);
    if (!initial) return;
    trial->candidate.initial = *initial;
    tryOut(*trial);
  }
}

std::set<Obligation> Refuter::unroll() {
  for (unsigned depth = 1; !open_.empty(); depth *= 2) {
    const Unrolling unrolling(solver_.context(), subject_, depth);
    Answer answer;
    do {
      answer = solver_.solveWithSmallValues(unrolling.anyViolation(open_));
    } while (answer.model && tryOut({unrolling.counterexampleIn(*answer.model), replayLimits}));
    if (!answer.isUnsat) break;
    if (solver_.provesUnsat(unrolling.unfinished())) return open_;
    if (unrolling.isDeepest()) break;
  }
  return {};
}

}  // namespace imp::logic
