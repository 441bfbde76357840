#include "validate/arithmetic/rational_polynomial.h"

#include <string>

namespace imp::validate {

void RationalPolynomial::add(const std::multiset<Unknown>& factors, const mpq_class& coefficient) {
  terms_[factors] += coefficient;
  if (terms_[factors] == 0) terms_.erase(factors);
}

RationalPolynomial RationalPolynomial::of(Unknown unknown) {
  RationalPolynomial result;
  result.add({unknown}, 1);
  return result;
}

RationalPolynomial RationalPolynomial::operator+(const RationalPolynomial& other) const {
  RationalPolynomial result = other;
  for (const auto& [factors, coefficient] : terms_) result.add(factors, coefficient);
  return result;
}

RationalPolynomial RationalPolynomial::operator*(const RationalPolynomial& other) const {
  RationalPolynomial result;
  for (const auto& [first, one] : terms_) {
    for (const auto& [second, another] : other.terms_) {
      std::multiset<Unknown> factors = first;
      factors.insert(second.begin(), second.end());
      result.add(factors, one * another);
    }
  }
  return result;
}

RationalPolynomial RationalPolynomial::substitute(Unknown unknown,
                                                  const RationalPolynomial& value) const {
  RationalPolynomial result;
  for (const auto& [factors, coefficient] : terms_) {
    RationalPolynomial term = coefficient;
    for (const Unknown each : factors) term = term * (each == unknown ? value : of(each));
    result = term + result;
  }
  return result;
}

std::set<RationalPolynomial::Unknown> RationalPolynomial::unknowns() const {
  std::set<Unknown> all;
  for (const auto& [factors, coefficient] : terms_) all.insert(factors.begin(), factors.end());
  return all;
}

std::size_t RationalPolynomial::degree() const {
  std::size_t highest = 0;
  for (const auto& [factors, coefficient] : terms_) highest = std::max(highest, factors.size());
  return highest;
}

mpz_class RationalPolynomial::coefficientBound() const {
  mpq_class sum = 1;
  for (const auto& [factors, coefficient] : terms_) sum += abs(coefficient);
  return mpz_class(sum);
}

// If a polynomial of degree d is an integer at d + 1 consecutive integers, its finite differences
// are integers, and so it is an integer at every integer.
bool RationalPolynomial::isIntegerValued() const {
  const std::set<Unknown> all = unknowns();
  if (all.size() != 1) return all.empty() && constant().get_den() == 1;
  for (std::size_t point = 0; point <= degree(); ++point) {
    if (!substitute(*all.begin(), mpq_class(point)).isIntegerValued()) return false;
  }
  return true;
}

z3::expr RationalPolynomial::scaled(z3::context& context) const {
  mpz_class scale = 1;
  for (const auto& [factors, coefficient] : terms_) scale = lcm(scale, coefficient.get_den());
  z3::expr sum = context.int_val(0);
  for (const auto& [factors, coefficient] : terms_) {
    z3::expr term = context.int_val(mpq_class(coefficient * scale).get_str().c_str());
    for (const Unknown each : factors)
      term = term * context.int_const(("u" + std::to_string(each)).c_str());
    sum = sum + term;
  }
  return sum;
}

}  // namespace imp::validate
