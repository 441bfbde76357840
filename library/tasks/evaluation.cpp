// `imp eval` gives the value of an expression or a predicate in a state. An expression or a plain
// condition is wrapped in a program that prints it, which the reference interpreter then runs. A
// predicate with a quantifier or an implication cannot be run, so it goes to the oracle, which may
// answer "unknown".
#include "interp/big_step.h"
#include "lang/variables.h"
#include "library/tasks/showing.h"
#include "logic/syntax/naturals.h"

namespace imp {

Options evalOptions() {
  return timeoutOption() + Options{dialectOption(), bitsOption()} + meaningOptions() +
         domainOption();
}

static bool hasQuantifier(const Predicate& predicate) {
  return match(
      predicate, [](const Truth&) { return false; }, [](const Comparison&) { return false; },
      [](const Quantified&) { return true; },
      [](const NotOf<Predicate>& p) { return hasQuantifier(*p.operand); },
      [](const OneOf<JunctionOf<Predicate>, Implication> auto& p) {
        return hasQuantifier(*p.left) || hasQuantifier(*p.right);
      });
}

namespace {

// Reads the host's input, and keeps what is written.
class ReadingWorld : public SilentWorld {
 public:
  using SilentWorld::SilentWorld;
  void write(std::string_view text) override { output += text; }

  std::string output;
};

}  // namespace

Evaluated evaluate(const Loaded& loaded, const Arguments& arguments, Host& host) {
  const auto* arith = std::get_if<ArithPtr>(&*loaded.expression);
  const PredicatePtr predicate = arith ? nullptr : std::get<PredicatePtr>(*loaded.expression);
  const BoolPtr condition = arith ? nullptr : toCondition(*predicate);
  if (!arith && !condition) {
    for (const Variable x : freeVariables(*predicate)) {
      const Names& names = loaded.program.names;
      if (loaded.settings.semantics.unset == Unset::Error && !names.isArray(x) &&
          !loaded.initial.given.contains(x))
        return {"", host.reportStop(loaded.program, loaded.settings.limits,
                                    Stop{Stop::Cause::Unset, predicate->position, names[x]})};
    }
    const PredicatePtr meant =
        loaded.domain == Domain::Naturals ? logic::overNaturals(predicate) : predicate;
    if (loaded.domain == Domain::Naturals && hasQuantifier(*predicate))
      host.tell("note: quantifiers range over the natural numbers\n");
    const std::optional<bool> value =
        oracleFor(arguments, host)
            ->decide(*meant, loaded.initial, loaded.program.names, loaded.settings.semantics);
    return value ? Evaluated{*value ? "true" : "false", ExitStatus::Success}
                 : Evaluated{"unknown", ExitStatus::Limit};
  }
  Program program = loaded.program;
  program.body =
      arith
          ? makeCommand(Print{*arith, false})
          : makeCommand(If{condition, makeCommand(PutText{"true"}), makeCommand(PutText{"false"})});
  ReadingWorld world(host);
  const Outcome outcome = runBigStep(program, loaded.settings, loaded.initial, world);
  return {world.output, host.reportStop(program, loaded.settings.limits, outcome.stop)};
}

}  // namespace imp
