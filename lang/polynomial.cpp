#include "lang/polynomial.h"

#include <algorithm>

namespace imp {

Monomial productOf(const Monomial& one, const Monomial& other) {
  Monomial product(one.size() + other.size());
  std::ranges::merge(one, other, product.begin(), std::greater());
  return product;
}

std::optional<Monomial> quotientOf(const Monomial& dividend, const Monomial& divisor) {
  if (!std::ranges::includes(dividend, divisor, std::greater())) return std::nullopt;
  Monomial quotient;
  std::ranges::set_difference(dividend, divisor, std::back_inserter(quotient), std::greater());
  return quotient;
}

Polynomial Polynomial::unknown(std::uint32_t index) {
  Polynomial result;
  result.add({index}, 1);
  return result;
}

void Polynomial::add(const Monomial& monomial, const mpz_class& coefficient) {
  const auto term = terms.try_emplace(monomial).first;
  term->second += coefficient;
  if (term->second == 0) terms.erase(term);
}

void Polynomial::addMultiple(const Polynomial& other, const mpz_class& factor,
                             const Monomial& shift) {
  for (const auto& [monomial, coefficient] : other.terms)
    add(productOf(monomial, shift), coefficient * factor);
}

Polynomial Polynomial::primitive() const {
  mpz_class divisor = 0;
  for (const auto& [monomial, coefficient] : terms) divisor = gcd(divisor, coefficient);
  Polynomial result = *this;
  for (auto& [monomial, coefficient] : result.terms) coefficient /= divisor;
  return result;
}

mpz_class Polynomial::valueAt(const std::vector<mpz_class>& point) const {
  mpz_class sum = 0;
  mpz_class product;
  for (const auto& [monomial, coefficient] : terms) {
    product = coefficient;
    for (const std::uint32_t index : monomial) product *= point[index];
    sum += product;
  }
  return sum;
}

Polynomial operator+(Polynomial left, const Polynomial& right) {
  left.addMultiple(right, 1);
  return left;
}

Polynomial operator-(Polynomial left, const Polynomial& right) {
  left.addMultiple(right, -1);
  return left;
}

Polynomial operator*(const Polynomial& left, const Polynomial& right) {
  Polynomial product;
  for (const auto& [monomial, coefficient] : right.terms)
    product.addMultiple(left, coefficient, monomial);
  return product;
}

}  // namespace imp
