// The prover's interface to Z3: satisfiability queries with a budget. `solve` adds the axioms of
// uninterpreted functions, tries the algebra of deduction.h on a non-linear formula, and then asks
// Z3.
//
// The budget counts Z3's own steps and not time. Z3's timers are threads, which do not survive a
// fork, and logic/search/portfolio.h keeps the clock in any case.
#pragma once

#include <optional>

#include "lang/program.h"
#include "logic/smt/definitions.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// If there is no model and `isUnsat` is false, the answer is "unknown".
struct Answer {
  bool isUnsat = false;
  std::optional<z3::model> model = {};
};

class Solver {
 public:
  Solver();

  // Sets the budget of each query to `effort` times the basic budget.
  void setEffort(unsigned effort);

  z3::context& context() { return context_; }

  std::vector<Definition> definitions;  // The axioms of the functions that specifications call.

  // Reports a result to the portfolio that runs this attempt; see logic/search/attempts.h.
  std::function<void(const std::vector<std::string>&)> send;

  Answer solve(const z3::expr& given);
  bool provesUnsat(const z3::expr& formula) { return solve(formula).isUnsat; }

  // Like `solve`, but prefers a model with small values, which is easier to read.
  Answer solveWithSmallValues(const z3::expr& formula);

  // An unsatisfiable core: the indices of a few `facts` that together contradict the formula, given
  // that all of them do.
  std::vector<std::size_t> core(const z3::expr& formula, const Terms& facts);

  // Whether more effort might have changed an answer.
  bool wasInconclusive() const { return wasInconclusive_; }

 private:
  // Checks, before the context is constructed, that Z3 is the expected release and that there is
  // enough memory for a context. Z3 crashes if there is not.
  struct Preconditions {
    Preconditions();
  } preconditions_;
  z3::context context_;
  z3::solver incremental_;
  unsigned steps_ = 0;
  bool wasInconclusive_ = false;
};

State valuesIn(const z3::model& model, const Terms& terms);

}  // namespace imp::logic
