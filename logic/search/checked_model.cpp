#include "logic/search/checked_model.h"

#include "logic/search/replay.h"

namespace imp::logic {
namespace {

// Each refinement costs a few queries, and a false obligation seldom needs more than two.
constexpr int mostRefinements = 8;
// Evaluation stops at numbers with more bits than this, because such a state is not worth showing.
constexpr std::uint64_t mostCheckedBits = 4096;

std::optional<mpz_class> truePower(const mpz_class& base, const mpz_class& exponent) {
  if (exponent < 0 || exponent * mpz_sizeinbase(base.get_mpz_t(), 2) > integerOf(mostCheckedBits))
    return std::nullopt;
  mpz_class power;
  mpz_pow_ui(power.get_mpz_t(), base.get_mpz_t(), exponent.get_ui());
  return power;
}

bool hasBoundVariable(const z3::expr& term) {
  bool found = false;
  forEachPart({term}, [&](const z3::expr& part) { found = found || part.is_var(); });
  return found;
}

}  // namespace

// Counterexample-guided refinement: a model that fails the check teaches the solver the true values
// of the functions at the points that it chose.
std::optional<CheckedModel> CheckedModel::of(const z3::expr& formula, Solver& solver,
                                             const Subject& subject) {
  Terms known{formula};
  std::optional<z3::model> model = solver.solveWithSmallValues(formula).model;
  for (int round = 0; model; ++round) {
    CheckedModel candidate(*model, solver, subject);
    if (candidate.satisfies(formula)) return candidate;
    if (round == mostRefinements || !hasUninterpretedCall(formula)) break;
    const z3::expr atSamePoints = candidate.learnFrom(formula, known);
    const z3::expr refined = allOf(solver.context(), known);
    model = solver.solveWithSmallValues(refined && atSamePoints).model;
    if (!model) model = solver.solveWithSmallValues(refined).model;
  }
  return std::nullopt;
}

// Adds to `lemmas` the true value of each function at the arguments that this model gives it.
// Returns the condition that those arguments stay the same.
z3::expr CheckedModel::learnFrom(const z3::expr& formula, Terms& lemmas) const {
  z3::context& context = formula.ctx();
  Terms same;
  forEachPart({formula}, [&](const z3::expr& use) {
    if (!isUninterpretedCall(use) || hasBoundVariable(use)) return;
    Terms values;
    Terms equations;
    for (unsigned index = 0; index < use.num_args(); ++index) {
      values.push_back(model_.eval(use.arg(index), true));
      equations.push_back(use.arg(index) == values.back());
    }
    const z3::expr point = use.decl()(toVector(context, values));
    if (const std::optional<mpz_class> value = trueValueOf(point)) {
      lemmas.push_back(point == numeral(context, *value));
      same.push_back(allOf(context, equations));
      return;
    }
    // The function has no value here, so these arguments are excluded. The usual cause is a
    // negative exponent or argument.
    lemmas.push_back(!allOf(context, equations));
    for (unsigned index = procedureCalledBy(use) ? 0 : 1; index < use.num_args(); ++index)
      lemmas.push_back(use.arg(index) >= 0);
  });
  return allOf(context, same);
}

bool CheckedModel::satisfies(const z3::expr& formula) const {
  const z3::expr value = evaluated(formula);
  if (value.is_true() || value.is_false()) return value.is_true();
  // Evaluation has left a quantifier, or a function application that has no value. The solver must
  // prove the remaining formula, whatever value such an application takes.
  return solver_->provesUnsat(!value);
}

std::optional<mpz_class> CheckedModel::integerOf(const z3::expr& term) const {
  const z3::expr value = evaluated(term);
  return value.is_numeral() ? std::optional(valueOf(value)) : std::nullopt;
}

z3::expr CheckedModel::evaluated(const z3::expr& term) const {
  Terms from = unknownsIn({term});
  Terms to;
  for (const z3::expr& unknown : from) to.push_back(model_.eval(unknown, true));
  z3::expr result = term;
  do {
    result = replaced(result, std::exchange(from, {}), std::exchange(to, {})).simplify();
    forEachPart({result}, [&](const z3::expr& part) {
      const std::optional<mpz_class> value =
          isUninterpretedCall(part) ? trueValueOf(part) : std::nullopt;
      if (!value) return;
      from.push_back(part);
      to.push_back(numeral(part.ctx(), *value));
    });
  } while (!from.empty());
  return result;
}

std::optional<mpz_class> CheckedModel::trueValueOf(const z3::expr& use) const {
  std::vector<mpz_class> arguments;
  for (unsigned index = 0; index < use.num_args(); ++index) {
    if (!use.arg(index).is_numeral()) return std::nullopt;
    arguments.push_back(valueOf(use.arg(index)));
  }
  if (isPower(use)) return truePower(arguments[0], arguments[1]);
  if (isScaledFrom(use)) return isScaled(arguments[0], arguments[1], arguments[2]) ? 1 : 0;
  const std::optional<std::uint32_t> procedure = procedureCalledBy(use);
  return procedure ? resultOf(*procedure, arguments) : std::nullopt;
}

std::optional<mpz_class> CheckedModel::resultOf(std::uint32_t procedure,
                                                const std::vector<mpz_class>& arguments) const {
  Program program = subject_->program;
  Call call{procedure, {}};
  for (std::size_t index = 0; index < program.procedures[procedure].parameters.size(); ++index)
    call.arguments.push_back({Passing::Value, makeInteger(arguments[index])});
  program.body = makeCommand(Print{makeArith(std::move(call)), false});
  Settings settings{subject_->semantics, replayLimits};
  settings.semantics.zeroDivision = ZeroDivision::Zero;
  settings.limits.maxBits = mostCheckedBits;
  RecordedWorld world;
  const Outcome outcome = runBigStep(program, settings, State(program.names.size()), world);
  return outcome.stop ? std::nullopt : parseInteger(world.output);
}

}  // namespace imp::logic
