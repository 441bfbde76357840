// Polynomials with rational coefficients, over numbered unknowns that stand for integers. They are
// kept in a normal form, so `==` decides a polynomial identity, which is how closed forms such as n
// * (n - 1) / 2 are checked. The validator does not share the compiler's polynomials, because a bug
// in shared code could make a wrong closed form pass its own check.
#pragma once

#include <gmpxx.h>
#include <z3++.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <set>
#include <vector>

namespace imp::validate {

class RationalPolynomial {
 public:
  using Unknown = std::uint32_t;

  RationalPolynomial(const mpq_class& constant = 0) { add({}, constant); }
  static RationalPolynomial of(Unknown unknown);

  bool operator==(const RationalPolynomial&) const = default;
  RationalPolynomial operator+(const RationalPolynomial& other) const;
  RationalPolynomial operator*(const RationalPolynomial& other) const;
  RationalPolynomial operator-(const RationalPolynomial& other) const {
    return *this + (other * mpq_class(-1));
  }
  RationalPolynomial substitute(Unknown unknown, const RationalPolynomial& value) const;

  std::set<Unknown> unknowns() const;
  std::size_t degree() const;
  mpq_class constant() const { return terms_.contains({}) ? terms_.at({}) : 0; }
  mpz_class coefficientBound() const;  // At least the sum of the coefficients' magnitudes.
  // Whether the value is an integer at all integers. With several unknowns the answer is always
  // false, which is conservative.
  bool isIntegerValued() const;

  // The polynomial with its denominators cleared: an integer term that has the same sign.
  z3::expr scaled(z3::context& context) const;

 private:
  void add(const std::multiset<Unknown>& factors, const mpq_class& coefficient);

  std::map<std::multiset<Unknown>, mpq_class> terms_;
};

}  // namespace imp::validate
