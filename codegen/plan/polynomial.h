// Polynomials in slots, with integer coefficients.
#pragma once

#include <map>

#include "codegen/plan/plan.h"

namespace imp::codegen {

struct Polynomial {
  // Each product of variables, sorted, with its coefficient, which is not 0.
  std::map<std::vector<Slot>, mpz_class> terms;

  static Polynomial ofConstant(const mpz_class& value);
  static Polynomial ofVariable(Slot slot) { return {{{{slot}, 1}}}; }

  std::size_t degree() const;
  std::optional<mpz_class> constant() const;
  // With each of these variables replaced.
  Polynomial at(const std::map<Slot, Polynomial>& values) const;
};

// Thrown in place of a product with a high degree, many terms or a long coefficient.
struct Unwieldy {};

Polynomial operator+(Polynomial a, const Polynomial& b);
Polynomial operator-(const Polynomial& a, const Polynomial& b);
Polynomial operator*(const Polynomial& a, const Polynomial& b);

}  // namespace imp::codegen
