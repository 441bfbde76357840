// A sound but incomplete decision procedure for conjunctions of polynomial constraints, on which
// Z3's own non-linear arithmetic is weak. The equations generate an ideal, by which the other
// constraints are reduced. What remains is linearised, by treating each monomial as a separate
// unknown, and given to Z3's linear arithmetic.
#pragma once

#include "logic/algebra/constraint.h"
#include "logic/algebra/ideal.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// A solver for many small queries, on which Z3's older simplex is several times quicker.
z3::solver linearSolver(z3::context& context);

class Deduction {
 public:
  // Pushes a scope on `linear`, which the destructor pops.
  Deduction(z3::solver& linear, std::vector<Constraint> constraints);
  Deduction(const Deduction&) = delete;
  Deduction& operator=(const Deduction&) = delete;
  ~Deduction();

  // For both functions, true is a proof and false means "not known". Unless it is `thorough`,
  // `isInfeasible` does no further work, and reports only what has been found so far.
  bool isInfeasible(bool thorough = false);
  bool implies(const Constraint& goal);

 private:
  z3::expr linearOf(const Polynomial& polynomial);
  z3::expr linearOf(const Constraint& constraint);
  void findEquations();
  void addReduced();
  void addProducts();
  bool saturate();

  z3::solver& linear_;
  std::vector<Constraint> constraints_;
  Ideal ideal_;
  std::map<Monomial, z3::expr> monomials_;
  bool isInfeasible_ = false;
  bool isSaturated_ = false;
};

// Whether `Deduction` finds every cube of the formula infeasible.
bool provesUnsatByAlgebra(const z3::expr& formula);

}  // namespace imp::logic
