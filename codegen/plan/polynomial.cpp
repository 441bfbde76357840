#include "codegen/plan/polynomial.h"

#include <algorithm>

namespace imp::codegen {

Polynomial Polynomial::ofConstant(const mpz_class& value) {
  return value == 0 ? Polynomial{} : Polynomial{{{{}, value}}};
}

std::size_t Polynomial::degree() const {
  std::size_t highest = 0;
  for (const auto& [factors, coefficient] : terms) highest = std::max(highest, factors.size());
  return highest;
}

std::optional<mpz_class> Polynomial::constant() const {
  if (degree() > 0) return std::nullopt;
  return terms.empty() ? 0 : terms.begin()->second;
}

Polynomial Polynomial::at(const std::map<Slot, Polynomial>& values) const {
  Polynomial sum;
  for (const auto& [factors, coefficient] : terms) {
    Polynomial product = ofConstant(coefficient);
    for (const Slot slot : factors)
      product = product * (values.contains(slot) ? values.at(slot) : ofVariable(slot));
    sum = std::move(sum) + product;
  }
  return sum;
}

Polynomial operator+(Polynomial a, const Polynomial& b) {
  for (const auto& [factors, coefficient] : b.terms) {
    a.terms[factors] += coefficient;
    if (a.terms[factors] == 0) a.terms.erase(factors);
  }
  return a;
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
  return a + (b * Polynomial::ofConstant(-1));
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
  constexpr std::size_t highestDegree = 8;
  constexpr std::size_t mostTerms = 100;
  constexpr std::size_t mostLimbs = 8;
  Polynomial product;
  for (const auto& [left, x] : a.terms) {
    for (const auto& [right, y] : b.terms) {
      std::vector<Slot> factors;
      std::ranges::merge(left, right, std::back_inserter(factors));
      const mpz_class coefficient = x * y;
      product = std::move(product) + Polynomial{{{factors, coefficient}}};
      if (factors.size() > highestDegree || product.terms.size() > mostTerms ||
          mpz_size(coefficient.get_mpz_t()) > mostLimbs)
        throw Unwieldy{};
    }
  }
  return product;
}

}  // namespace imp::codegen
