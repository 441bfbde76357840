#include "logic/smt/deduction.h"

#include <algorithm>
#include <utility>

#include "logic/smt/cubes.h"

namespace imp::logic {
namespace {

using Sign = Constraint::Sign;
constexpr std::size_t mostProducts = 150;

}  // namespace

z3::solver linearSolver(z3::context& context) {
  z3::solver solver(context, z3::solver::simple());
  solver.set("arith.solver", 2U);
  solver.set("rlimit", 200'000U);
  return solver;
}

Deduction::Deduction(z3::solver& linear, std::vector<Constraint> constraints)
    : linear_(linear), constraints_(std::move(constraints)) {
  linear_.push();
  for (const Constraint& each : constraints_) linear_.add(linearOf(each));
  findEquations();
  if (isInfeasible_ || std::ranges::all_of(constraints_, [](const Constraint& each) {
        return each.polynomial.degree() <= 1 && each.sign != Sign::Zero;
      }))
    return;
  // Linear equations are added to the ideal first, because each eliminates an unknown.
  for (const bool isLinear : {true, false}) {
    for (const auto& [polynomial, sign, isFromProgram] : constraints_) {
      if (sign == Sign::Zero && (polynomial.degree() <= 1) == isLinear) ideal_.add(polynomial);
    }
  }
  addReduced();
}

Deduction::~Deduction() { Z3_solver_pop(linear_.ctx(), linear_, 1); }

z3::expr Deduction::linearOf(const Polynomial& polynomial) {
  z3::context& context = linear_.ctx();
  Terms summands{numeral(context, polynomial.constant())};
  for (const auto& [monomial, coefficient] : polynomial.terms) {
    if (monomial.empty()) continue;
    if (!monomials_.contains(monomial)) {
      std::string name = "monomial";
      for (const std::uint32_t x : monomial) name += " " + std::to_string(x);
      monomials_.emplace(monomial, context.int_const(name.c_str()));
    }
    summands.push_back(numeral(context, coefficient) * monomials_.at(monomial));
  }
  return z3::sum(toVector(context, summands));
}

z3::expr Deduction::linearOf(const Constraint& constraint) {
  const z3::expr value = linearOf(constraint.polynomial);
  if (constraint.sign == Sign::NotNegative) return value >= 0;
  return constraint.sign == Sign::Zero ? value == 0 : value != 0;
}

// Finds implied equations. A bound that is tight in every model is an equation, as `i <= n` is
// after `while i < n`.
void Deduction::findEquations() {
  std::vector<Constraint*> tight;
  for (Constraint& each : constraints_) {
    if (each.sign == Sign::NotNegative) tight.push_back(&each);
  }
  z3::check_result result = linear_.check();
  isInfeasible_ = result == z3::unsat;
  for (std::optional<z3::model> model = result == z3::sat ? std::optional(linear_.get_model())
                                                          : std::nullopt;
       model;) {
    std::erase_if(tight, [&](const Constraint* each) {
      return !model->eval(linearOf(each->polynomial) == 0, true).is_true();
    });
    if (tight.empty()) return;
    Polynomial slack;
    for (const Constraint* each : tight) slack = slack + each->polynomial;
    linear_.push();
    linear_.add(linearOf(slack) > 0);
    result = linear_.check();
    model = result == z3::sat ? std::optional(linear_.get_model()) : std::nullopt;
    linear_.pop();
  }
  for (Constraint* each : tight) each->sign = result == z3::unsat ? Sign::Zero : each->sign;
}

void Deduction::addReduced() {
  for (const Polynomial& each : ideal_.basis()) linear_.add(linearOf(each) == 0);
  for (const auto& [polynomial, sign, isFromProgram] : constraints_) {
    if (sign == Sign::Zero) continue;
    const Polynomial reduced = ideal_.reduced(polynomial);
    isInfeasible_ = isInfeasible_ || (reduced.isZero() && sign == Sign::NotZero);
    if (reduced != polynomial) linear_.add(linearOf({reduced, sign}));
  }
  isInfeasible_ = isInfeasible_ || linear_.check() == z3::unsat;
}

// Adds p q ≥ 0 for each pair of linear bounds p ≥ 0 and q ≥ 0, unless the product has a new
// non-linear monomial. For each square x², also adds x (x ± 1) ≥ 0, which holds for every integer.
void Deduction::addProducts() {
  std::vector<Polynomial> products;
  const auto isKnown = [&](const Polynomial& polynomial) {
    return std::ranges::all_of(polynomial.terms, [&](const auto& term) {
      return term.first.size() <= 1 || monomials_.contains(term.first);
    });
  };
  for (const auto& [monomial, unknown] : monomials_) {
    if (monomial.size() != 2 || monomial[0] != monomial[1]) continue;
    const Polynomial x = Polynomial::unknown(monomial[0]);
    products.insert(products.end(), {x * (x + 1), x * (x - 1)});
  }
  const auto isFactor = [](const Constraint& each) {
    return each.sign == Sign::NotNegative && each.polynomial.degree() == 1;
  };
  for (auto one = constraints_.begin(); one != constraints_.end(); ++one) {
    for (auto other = one;
         isFactor(*one) && other != constraints_.end() && products.size() < mostProducts; ++other) {
      if (!isFactor(*other)) continue;
      Polynomial product = one->polynomial * other->polynomial;
      if (!isKnown(product)) product = ideal_.reduced(product);
      if (isKnown(product)) products.push_back(product);
    }
  }
  for (const Polynomial& each : products) linear_.add(linearOf(each) >= 0);
}

bool Deduction::saturate() {
  if (std::exchange(isSaturated_, true)) return false;
  if (ideal_.complete()) addReduced();
  if (!isInfeasible_) addProducts();
  isInfeasible_ = isInfeasible_ || linear_.check() == z3::unsat;
  return true;
}

bool Deduction::isInfeasible(bool thorough) {
  if (thorough && !isInfeasible_) saturate();
  return isInfeasible_;
}

bool Deduction::implies(const Constraint& goal) {
  if (isInfeasible_) return true;
  const Polynomial reduced = ideal_.reduced(goal.polynomial);
  if (reduced.isZero()) return goal.sign != Sign::NotZero;
  const z3::expr fails = !linearOf(goal) && !linearOf({reduced, goal.sign});
  linear_.push();
  linear_.add(fails);
  const bool follows = linear_.check() == z3::unsat;
  linear_.pop();
  return follows || (saturate() && implies(goal));
}

bool provesUnsatByAlgebra(const z3::expr& formula) {
  Cubes cubes(formula, {}, {}, false);
  z3::solver linear = linearSolver(formula.ctx());
  while (std::optional<Cube> cube = cubes.next()) {
    if (!Deduction(linear, std::move(cube->constraints)).isInfeasible(true)) return false;
  }
  return cubes.isComplete();
}

}  // namespace imp::logic
