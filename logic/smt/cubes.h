// Enumerates a disjunctive normal form of a formula, one cube at a time. A cube is a conjunction of
// polynomial constraints. For example, `y = (x > 0 ? x : -x)` has the cubes {x > 0, y = x} and {x
// <= 0, y = -x}. The algebraic methods and ranking-function synthesis need this form.
//
// The cubes over-approximate the formula: they cover all its models, and may cover more.
#pragma once

#include <unordered_map>

#include "logic/algebra/constraint.h"
#include "logic/smt/terms.h"

namespace imp::logic {

// Unknown number i is the ith of the given variables. Further unknowns stand for terms that are not
// polynomials, such as quotients.
struct Cube {
  std::vector<Constraint> constraints;
  std::vector<Polynomial> values;  // The values that the terms given to `Cubes` have in this cube.
};

class Cubes {
 public:
  // With `isLinear`, each `!=` is split into `<` and `>`, so no constraint is `NotZero`. Each
  // product also gets linear bounds that follow from the signs of its factors.
  Cubes(const z3::expr& formula, const Terms& variables, const Terms& values, bool isLinear);

  // Returns nothing after the last cube. It also returns nothing if the cubes are too many or too
  // large, and then `isComplete` is false.
  std::optional<Cube> next();
  bool isComplete() const { return isComplete_; }

 private:
  z3::expr linearised(const z3::expr& term);

  z3::solver solver_;
  std::unordered_map<unsigned, z3::expr> linearised_;
  Terms kept_;  // Keeps the terms alive, so that Z3 does not reuse their identifiers.
  Terms variables_, values_;
  z3::expr formula_;
  bool isLinear_;
  bool isComplete_ = false;
  std::size_t count_ = 0;
};

}  // namespace imp::logic
