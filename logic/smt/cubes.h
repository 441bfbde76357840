// A formula as cases, each a conjunction of polynomial constraints. The cases cover every model of
// the formula, and may cover more.
#pragma once

#include <unordered_map>

#include "logic/algebra/constraint.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// Unknown number i is the ith of the given variables. Further ones stand for whatever is not a
// polynomial.
struct Cube {
  std::vector<Constraint> constraints;
  std::vector<Polynomial> values;  // Of the given terms, in this case.
};

class Cubes {
 public:
  // With `isLinear`, there is no `NotZero`, and each product comes with linear bounds by its signs.
  Cubes(const z3::expr& formula, const Terms& variables, const Terms& values, bool isLinear);

  // Nothing after the last; or when there are too many, or they are too large, and then it is not
  // `isComplete`.
  std::optional<Cube> next();
  bool isComplete() const { return isComplete_; }

 private:
  z3::expr linearised(const z3::expr& term);

  z3::solver solver_;
  std::unordered_map<unsigned, z3::expr> linearised_;
  Terms kept_;  // So that no identifier above is used again.
  Terms variables_, values_;
  z3::expr formula_;
  bool isLinear_;
  bool isComplete_ = false;
  std::size_t count_ = 0;
};

}  // namespace imp::logic
