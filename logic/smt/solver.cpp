#include "logic/smt/solver.h"
#include "logic/smt/deduction.h"

#include <algorithm>
#include <unordered_map>

#include "logic/smt/alarm.h"
#include "system/z3_release.h"

namespace imp::logic {
namespace {

// The number of Z3 steps for one unit of effort, which takes roughly a tenth of a second.
constexpr std::uint64_t stepsPerEffort = 300'000;
constexpr int largestReadable = 9;

Answer answerOf(z3::solver& solver) {
  const z3::check_result result = solver.check();
  if (result == z3::sat) return {false, solver.get_model()};
  return {result == z3::unsat};
}

bool isLinear(const z3::expr& formula) {
  bool linear = true;
  forEachPart({formula}, [&](const z3::expr& part) {
    if (!part.is_app()) {
      linear = false;
      return;
    }
    const Z3_decl_kind kind = part.decl().decl_kind();
    if (kind != Z3_OP_MUL && kind != Z3_OP_IDIV && kind != Z3_OP_MOD) return;
    const bool scaled = kind == Z3_OP_MUL && part.arg(0).is_numeral();
    if (part.num_args() != 2 || !(scaled || part.arg(1).is_numeral())) linear = false;
  });
  return linear;
}

// Replaces each division whose divisor is not a numeral with an uninterpreted function. If the
// result is unsatisfiable, so is the original. Z3 can instantiate quantifiers by matching on such a
// function, which it does not do with its own `div` and `mod`.
class UninterpretedDivision {
 public:
  z3::expr of(const z3::expr& term) {
    if (term.is_var() || term.is_const()) return term;
    if (const auto found = done_.find(term.id()); found != done_.end()) return found->second;
    return done_.emplace(term.id(), rebuilt(term)).first->second;
  }

  bool isUnderQuantifier = false;  // Whether a division under a quantifier was replaced.

 private:
  z3::expr rebuilt(const z3::expr& term) {
    z3::context& context = term.ctx();
    Terms parts;
    if (term.is_quantifier()) {
      parts.push_back(of(term.body()));
      isUnderQuantifier = isUnderQuantifier || !z3::eq(parts.front(), term.body());
    } else {
      for (unsigned index = 0; index < term.num_args(); ++index)
        parts.push_back(of(term.arg(index)));
      const Z3_decl_kind kind = term.decl().decl_kind();
      if ((kind == Z3_OP_IDIV || kind == Z3_OP_MOD) && !parts[1].is_numeral()) {
        const z3::sort integer = context.int_sort();
        const char* name = kind == Z3_OP_MOD ? "opaque mod" : "opaque div";
        return context.function(name, integer, integer, integer)(parts[0], parts[1]);
      }
    }
    const std::vector<Z3_ast> raw(parts.begin(), parts.end());
    return z3::to_expr(context, Z3_update_term(context, term, raw.size(), raw.data()));
  }

  std::unordered_map<unsigned, z3::expr> done_;
};

bool provesUnsatWithUninterpretedDivision(const z3::expr& formula, unsigned steps) {
  bool hasQuantifier = false;
  forEachPart({formula}, [&](const z3::expr& part) { hasQuantifier |= part.is_quantifier(); });
  if (!hasQuantifier) return false;
  UninterpretedDivision uninterpreted;
  const z3::expr abstract = uninterpreted.of(formula);
  if (!uninterpreted.isUnderQuantifier) return false;
  z3::solver solver(formula.ctx(), z3::solver::simple());
  solver.set("rlimit", steps);
  solver.add(abstract);
  return solver.check() == z3::unsat;
}

}  // namespace

Solver::Preconditions::Preconditions() {
  requireOwnZ3();
  void* volatile room = ::operator new(std::size_t{32} << 20);
  ::operator delete(room);
}

Solver::Solver() : incremental_(context_, z3::solver::simple()) { setEffort(1); }

void Solver::setEffort(unsigned effort) {
  steps_ = static_cast<unsigned>(std::min<std::uint64_t>(effort * stepsPerEffort, UINT32_MAX));
  incremental_.set("rlimit", steps_);
}

Answer Solver::solve(const z3::expr& given) {
  stopIfAlarmHasRung();
  if (given.is_false() || withSufficientLaws(given, definitions)) return {true};
  const z3::expr formula = withDefinitions(given, definitions);
  Answer answer;
  if (isLinear(formula)) {
    incremental_.push();
    incremental_.add(formula);
    answer = answerOf(incremental_);
    incremental_.pop();
  } else {
    if (provesUnsatByAlgebra(formula) || provesUnsatWithUninterpretedDivision(formula, steps_ / 4))
      return {true};
    // Eliminating solved variables and expanding products reduces most preservation conditions of a
    // polynomial invariant to 0 = 0.
    z3::params expanded(context_);
    expanded.set("som", true);
    const z3::tactic simplify(context_, "simplify");
    z3::solver solver = (simplify & z3::tactic(context_, "solve-eqs") &
                         z3::with(simplify, expanded) & z3::tactic(context_, "smt"))
                            .mk_solver();
    solver.set("rlimit", steps_);
    solver.add(formula);
    answer = answerOf(solver);
  }
  if (answer.isUnsat || answer.model) return answer;
  // Falls back on Z3's default solver, which is slower to start but decides more formulas.
  z3::solver general(context_);
  general.set("rlimit", steps_);
  general.add(formula);
  answer = answerOf(general);
  wasInconclusive_ = wasInconclusive_ || (!answer.isUnsat && !answer.model);
  return answer;
}

Answer Solver::solveWithSmallValues(const z3::expr& formula) {
  Answer any = solve(formula);
  if (any.isUnsat) return any;
  Terms small{formula};
  for (const z3::expr& unknown : unknownsIn({formula})) {
    if (unknown.is_int())
      small.push_back(unknown >= -largestReadable && unknown <= largestReadable);
  }
  Answer readable = solve(allOf(context_, small));
  return readable.model ? readable : any;
}

std::vector<std::size_t> Solver::core(const z3::expr& formula, const Terms& facts) {
  z3::solver solver(context_, z3::solver::simple());
  solver.set("rlimit", steps_);
  solver.set("core.minimize", true);
  solver.add(withDefinitions(formula, definitions));
  z3::expr_vector switches(context_);
  for (const z3::expr& fact : facts) {
    switches.push_back(context_.bool_const(("fact " + std::to_string(switches.size())).c_str()));
    solver.add(z3::implies(switches.back(), fact));
  }
  const z3::expr_vector used = solver.check(switches) == z3::unsat ? solver.unsat_core() : switches;
  std::vector<std::size_t> indices;
  for (std::size_t index = 0; index < facts.size(); ++index) {
    for (const z3::expr& each : used) {
      if (z3::eq(each, switches[static_cast<int>(index)])) indices.push_back(index);
    }
  }
  return indices;
}

State valuesIn(const z3::model& model, const Terms& terms) {
  State values;
  for (const z3::expr& term : terms)
    values.push_back(term.is_int() ? valueOf(model.eval(term, true)) : 0);
  return values;
}

}  // namespace imp::logic
