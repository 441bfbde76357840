#include "logic/questions/gaps.h"

#include <algorithm>

#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/search/checked_model.h"
#include "logic/syntax/renaming.h"

namespace imp::logic {
namespace {

// Of a longer array, only the length is shown.
constexpr int mostElementsShown = 12;

std::set<Variable> variablesToShow(const Subject& subject) {
  const Names& names = subject.program.names;
  std::set<Variable> shown = freeVariables(*subject.body);
  shown.insert(subject.globals.begin(), subject.globals.end());
  shown.merge(oldVariables(names));
  std::erase_if(shown, [&](Variable x) { return subject.auxiliary.contains(x); });
  return shown;
}

// Formats a state of the model, as in "i = 2, n = 3". Returns nothing if some variable has no
// value.
std::optional<std::string> stateText(const CheckedModel& model, const Terms& state,
                                     const Subject& subject) {
  const Names& names = subject.program.names;
  std::set<std::string> equations;
  for (const Variable x : variablesToShow(subject)) {
    const Variable integer = names.isArray(x) ? Names::lengthOf(x) : x;
    const std::optional<mpz_class> value = model.integerOf(state[integer.slot]);
    if (!value) return std::nullopt;
    equations.insert(names[integer] + " = " + value->get_str());
    if (!names.isArray(x) || *value <= 0 || *value > mostElementsShown) continue;
    Array elements;
    for (int index = 0; index < *value; ++index) {
      const std::optional<mpz_class> element = model.integerOf(z3::select(state[x.slot], index));
      if (!element) return std::nullopt;
      elements.push_back(*element);
    }
    equations.insert(names[x] + " = " + imp::toText(elements));
  }
  std::string text;
  for (const std::string& equation : equations) text += (text.empty() ? "" : ", ") + equation;
  return text;
}

std::optional<std::string> failingState(Solver& solver, const Subject& subject,
                                        const VerificationConditions& conditions,
                                        const Obligation& obligation) {
  const std::optional<CheckedModel> model =
      CheckedModel::of(conditions.violation(obligation), solver, subject);
  if (!model) return std::nullopt;
  for (const auto& [fails, state] : conditions.settingOf(obligation).places) {
    if (model->satisfies(fails)) return stateText(*model, state, subject);
  }
  return std::nullopt;
}

// The loop, if the obligation is about one of its iterations.
std::optional<Loop> loopIteratedBy(const Obligation& obligation, const Subject& subject) {
  for (const Loop& loop : loopsIn(*subject.body)) {
    if ((obligation.kind == Obligation::Kind::MeasureDecreases &&
         obligation.position == loop.position) ||
        (obligation.kind == Obligation::Kind::InvariantPreserved &&
         std::ranges::count(loop.invariants, obligation.position, &Clause::position) > 0))
      return loop;
  }
  return std::nullopt;
}

bool reliesOnContract(const Command& body) {
  bool relies = false;
  forEachCommand(body, [&](const Command& command) {
    const auto* c = as<Invoke>(command);
    relies = relies || (c && c->call);
  });
  return relies;
}

}  // namespace

std::optional<Gap> findGap(Solver& solver, const Subject& subject,
                           const VerificationConditions& conditions, const Obligation& obligation) {
  const std::optional<Loop> loop = loopIteratedBy(obligation, subject);
  if (loop && !reliesOnContract(*loop->body)) {
    const VerificationConditions exact = conditions.withExactIterationsOf(loop->position);
    if (const auto state = failingState(solver, subject, exact, obligation)) return Gap{*state};
  }
  // An inner loop with no invariant may end in any state, so a failing state would not show a gap
  // in the outer loop's annotations.
  if (loop && std::ranges::any_of(loopsIn(*loop->body),
                                  [](const Loop& inner) { return inner.invariants.empty(); }))
    return std::nullopt;
  const std::optional<std::string> state = failingState(solver, subject, conditions, obligation);
  return state ? std::optional(Gap{*state, loop.has_value()}) : std::nullopt;
}

std::optional<BrokenStep> findBrokenStep(Solver& solver, const Subject& subject,
                                         const VerificationConditions& conditions,
                                         const Obligation& obligation) {
  const std::optional<z3::expr>& fails = conditions.settingOf(obligation).failsInOneStep;
  const std::optional<CheckedModel> model =
      fails ? CheckedModel::of(*fails, solver, subject) : std::nullopt;
  if (!model) return std::nullopt;
  const std::optional<Position> origin =
      conditions.originNumbered(model->integerOf(conditions.origin())->get_ui());
  // At the precondition arrays are empty, and each `old(x)` is x.
  const Names& names = subject.program.names;
  const Terms start =
      origin ? conditions.initial()
             : withOldValues(withEmptyArrays(solver.context(), conditions.initial(), names), names);
  const std::optional<std::string> state = stateText(*model, start, subject);
  return state ? std::optional(BrokenStep{*state, origin}) : std::nullopt;
}

}  // namespace imp::logic
