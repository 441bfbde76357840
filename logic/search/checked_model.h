// Models that have been checked by evaluation, so that a report never shows a spurious state. Z3
// knows only a few laws of powers and of the functions that specifications call, so its own model
// may take 3 ^ 4 to be 5. Here only the values of the unknowns come from Z3: powers are computed,
// and calls run on the reference interpreter.
#pragma once

#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

class CheckedModel {
 public:
  // A model in which the formula evaluates to true, with small values if possible. Returns nothing
  // if there is none, or if none was found.
  static std::optional<CheckedModel> of(const z3::expr& formula, Solver& solver,
                                        const Subject& subject);

  // Whether the formula is true in this model. The result is also false if that cannot be decided.
  bool satisfies(const z3::expr& formula) const;
  // The term's value in this model, or nothing if it is undefined, as 2 ^ -1 is.
  std::optional<mpz_class> integerOf(const z3::expr& term) const;

 private:
  CheckedModel(const z3::model& model, Solver& solver, const Subject& subject)
      : model_(model), solver_(&solver), subject_(&subject) {}

  z3::expr evaluated(const z3::expr& term) const;
  std::optional<mpz_class> trueValueOf(const z3::expr& use) const;
  std::optional<mpz_class> resultOf(std::uint32_t procedure,
                                    const std::vector<mpz_class>& arguments) const;
  z3::expr learnFrom(const z3::expr& formula, Terms& lemmas) const;

  z3::model model_;
  Solver* solver_;
  const Subject* subject_;
};

}  // namespace imp::logic
