#include "logic/search/vacuity.h"

#include "lang/printer.h"
#include "lang/traversal.h"
#include "logic/smt/verification_conditions.h"
#include "logic/syntax/predicates.h"

namespace imp::logic {
namespace {

class VacuityCheck {
 public:
  using Report = std::function<void(Position, const std::string&)>;
  VacuityCheck(Solver& solver, const Subject& subject, const Report& report)
      : solver_(solver),
        subject_(subject),
        report_(report),
        state_(unknownsFor(solver.context(), subject.program.names)),
        bounds_(solver.context()) {}

  void run() {
    const Program& program = subject_.program;
    bounds_ = areNatural(solver_.context(), subject_.naturals.initially, state_, program.names);
    const bool canStart = checkPreconditions(
        program.preconditions, withEmptyArrays(solver_.context(), state_, program.names),
        "everything is proved");
    bounds_ = areNatural(solver_.context(), subject_.naturals.always, state_, program.names);
    for (const Procedure& procedure : program.procedures) {
      checkPreconditions(procedure.preconditions, state_,
                         "everything about the procedure is proved");
      checkImplications(procedure.preconditions);
      checkImplications(procedure.postconditions);
    }
    forEachCommand(program, [&](const Command& command) {
      const auto* c = as<Assert>(command);
      if (c && c->role == Assert::Role::Assumed && !c->condition->hasEffects &&
          isUnsatisfiable(*toPredicate(*c->condition), state_)) {
        report_(command.position, "no state satisfies the `assume` premise " +
                                      quoted(*toPredicate(*c->condition)) +
                                      ", so all that follows it is proved");
      }
    });
    checkImplications(program.preconditions);
    checkImplications(program.postconditions);
    bool hasInvariants = !subject_.isExact;
    for (const Loop& loop : loopsIn(*subject_.body)) {
      checkImplications(loop.invariants);
      hasInvariants = hasInvariants || !loop.invariants.empty();
    }
    if (!canStart || subject_.hasOutline || program.postconditions.empty()) return;
    VerificationConditions conditions(solver_.context(), subject_);
    if (solver_.provesUnsat(conditions.generate().pathCondition)) {
      report_(
          program.postconditions.front().position,
          hasInvariants
              ? "by the invariants and contracts, no run ends normally, so any postcondition holds"
              : "no run ends normally, so any postcondition holds");
    }
  }

 private:
  bool isUnsatisfiable(const Predicate& premise, const Terms& state) {
    return solver_.provesUnsat(
        both(bounds_, Encoder(solver_.context(), subject_.semantics, state).encode(premise)));
  }

  std::string quoted(const Predicate& premise) const {
    return "`" + toText(premise, subject_.program.names) + "`";
  }

  bool checkPreconditions(std::span<const Clause> clauses, const Terms& start,
                          const std::string& consequence) {
    const Terms initial = withOldValues(start, subject_.program.names);
    PredicatePtr all = truth(true);
    for (const Clause& clause : clauses) {
      all = conjunction(all, clause.predicate);
      if (!isUnsatisfiable(*all, initial)) continue;
      const bool isAlone = isUnsatisfiable(*clause.predicate, initial);
      report_(clause.position,
              "no state satisfies the `requires` premise " + quoted(*clause.predicate) +
                  (isAlone ? "" : " together with those before it") + ", so " + consequence);
      return false;
    }
    return true;
  }

  void checkImplications(std::span<const Clause> clauses) {
    for (const Clause& clause : clauses) checkImplications(*clause.predicate);
  }

  // Reports each implication whose premise is unsatisfiable. A quantified variable is treated as
  // free, so a premise passes if some value of that variable satisfies it.
  void checkImplications(const Predicate& predicate) {
    match(
        predicate, [](const Truth&) {}, [](const Comparison&) {},
        [&](const NotOf<Predicate>& p) { checkImplications(*p.operand); },
        [&](const JunctionOf<Predicate>& p) {
          checkImplications(*p.left);
          checkImplications(*p.right);
        },
        [&](const Quantified& p) { checkImplications(*p.body); },
        [&](const Implication& p) {
          if (!isUnsatisfiable(*p.left, state_)) return checkImplications(*p.right);
          report_(predicate.position, "no state satisfies the premise " + quoted(*p.left) +
                                          ", so this implication says nothing");
        });
  }

  Solver& solver_;
  const Subject& subject_;
  const Report& report_;
  Terms state_;
  // The bounds x >= 0 that may be assumed of `state_` at the premise being checked.
  z3::expr bounds_;
};

}  // namespace

void findVacuousPremises(Solver& solver, const Subject& subject,
                         const std::function<void(Position, const std::string&)>& report) {
  VacuityCheck(solver, subject, report).run();
}

}  // namespace imp::logic
