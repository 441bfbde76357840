// Polynomial ideals, which decide what follows from polynomial equations by algebra alone. For
// example, given q * b + r - a = 0, the polynomial (q + 1) * b + (r - b) - a reduces to 0, which
// proves that a step of long division preserves that equation.
//
// `complete` is Buchberger's algorithm with a budget, so the basis may fall short of a Gröbner
// basis. A polynomial that reduces to 0 does follow from the equations, but one that does not may
// still follow.
#pragma once

#include "lang/polynomial.h"

namespace imp::logic {

class Ideal {
 public:
  void add(const Polynomial& zero);

  // Adds S-polynomials to the basis, so that more polynomials reduce to 0. Returns whether it added
  // any.
  bool complete();

  // The remainder after division by the basis. Wherever the equations hold, the remainder is a
  // positive multiple of the polynomial, so the two have the same sign.
  Polynomial reduced(Polynomial polynomial) const;

  const std::vector<Polynomial>& basis() const { return basis_; }

 private:
  std::vector<Polynomial> basis_;
};

}  // namespace imp::logic
