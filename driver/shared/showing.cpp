#include "driver/shared/showing.h"

#include "driver/shared/proof_report.h"
#include "engine/interpreted.h"
#include "interp/big_step.h"
#include "lang/nesting.h"
#include "logic/questions/truth.h"

namespace imp {

Options showingOptions() { return expressionOption() + rulesOption() + programOptions(); }

Loaded loadToShow(const Arguments& arguments) {
  Loaded loaded = load(arguments);
  loaded.settings.variations = courseNamed(loaded.rules).variations;
  if (loaded.settings.variations.keepsNesting)
    loaded.program = withNesting(std::move(loaded.program));
  return loaded;
}

void requireOperational(const Loaded& loaded) {
  const AnyPhrase phrase = loaded.phrase();
  const auto* predicate = std::get_if<PredicatePtr>(&phrase);
  if (predicate && !toCondition(**predicate))
    refuseUsage(
        "no rule steps a quantifier or `==>`; `imp eval` and `imp denote --steps` take them");
}

Evaluated evaluate(const Loaded& loaded, const Arguments& arguments) {
  const auto* arith = std::get_if<ArithPtr>(&*loaded.expression);
  const PredicatePtr predicate = arith ? nullptr : std::get<PredicatePtr>(*loaded.expression);
  const BoolPtr condition = arith ? nullptr : toCondition(*predicate);
  if (!arith && !condition) {
    const std::optional<bool> value =
        logic::decide(*predicate, loaded.initial, loaded.program.names, loaded.settings.semantics,
                      secondsOf(arguments));
    return value ? Evaluated{*value ? "true" : "false", ExitStatus::Success}
                 : Evaluated{"unknown", ExitStatus::Limit};
  }
  Program program = loaded.program;
  program.body =
      arith
          ? makeCommand(Print{*arith, false})
          : makeCommand(If{condition, makeCommand(PutText{"true"}), makeCommand(PutText{"false"})});
  RecordedWorld world;
  const Outcome outcome = runBigStep(program, loaded.settings, loaded.initial, world);
  return {world.output, reportEnding(program, loaded.settings.limits, outcome.stop)};
}

}  // namespace imp
