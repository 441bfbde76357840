// Polynomials with integer coefficients, over numbered unknowns.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace imp {

// Its unknowns with their repetitions, the highest number first.
using Monomial = std::vector<std::uint32_t>;

// The graded reverse lexicographic order, the greatest first. So an unknown with a low number is
// replaced by those with higher ones, as a dividend is by its quotient, which keeps what is known
// of divisibility.
struct MonomialOrder {
  bool operator()(const Monomial& one, const Monomial& other) const {
    return one.size() != other.size() ? one.size() > other.size() : one < other;
  }
};

Monomial productOf(const Monomial& one, const Monomial& other);
std::optional<Monomial> quotientOf(const Monomial& dividend, const Monomial& divisor);

struct Polynomial {
  Polynomial() = default;
  Polynomial(const mpz_class& constant) { add({}, constant); }
  Polynomial(int constant) { add({}, constant); }
  static Polynomial unknown(std::uint32_t index);

  void add(const Monomial& monomial, const mpz_class& coefficient);
  void addMultiple(const Polynomial& other, const mpz_class& factor, const Monomial& shift = {});

  bool isZero() const { return terms.empty(); }
  std::size_t degree() const { return isZero() ? 0 : leading().size(); }
  const Monomial& leading() const { return terms.begin()->first; }
  mpz_class constant() const { return terms.contains({}) ? terms.at({}) : 0; }
  // Divided by the positive greatest common divisor of its coefficients.
  Polynomial primitive() const;
  mpz_class valueAt(const std::vector<mpz_class>& point) const;

  // Replaces each unknown x by the polynomial `valueOf(x)`. The result can be far larger than this
  // polynomial, so a caller may supply a `multiply` that enforces a size limit.
  template <class ValueOf, class Multiply = std::multiplies<>>
  Polynomial composed(const ValueOf& valueOf, const Multiply& multiply = {}) const {
    Polynomial sum;
    for (const auto& [monomial, coefficient] : terms) {
      Polynomial product = coefficient;
      for (const std::uint32_t x : monomial) product = multiply(product, valueOf(x));
      sum.addMultiple(product, 1);
    }
    return sum;
  }

  bool operator==(const Polynomial&) const = default;
  bool operator<(const Polynomial& other) const { return terms < other.terms; }

  std::map<Monomial, mpz_class, MonomialOrder> terms;
};

Polynomial operator+(Polynomial left, const Polynomial& right);
Polynomial operator-(Polynomial left, const Polynomial& right);
Polynomial operator*(const Polynomial& left, const Polynomial& right);

}  // namespace imp
