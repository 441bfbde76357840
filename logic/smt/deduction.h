// What follows from polynomial constraints: by algebra, and then by linear arithmetic in which each
// monomial is an unknown of its own. Z3's own non-linear arithmetic is weak at just this.
#pragma once

#include "logic/algebra/constraint.h"
#include "logic/algebra/ideal.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// For many small questions. Z3's older simplex is several times quicker at those.
z3::solver linearSolver(z3::context& context);

class Deduction {
 public:
  // It keeps a scope of `linear` open while it lives.
  Deduction(z3::solver& linear, std::vector<Constraint> constraints);
  Deduction(const Deduction&) = delete;
  Deduction& operator=(const Deduction&) = delete;
  ~Deduction();

  // Either may miss a truth. The first only says what was plain from the start, unless it is
  // `thorough`.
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

// Whether this shows that the formula has no model.
bool provesUnsatByAlgebra(const z3::expr& formula);

}  // namespace imp::logic
