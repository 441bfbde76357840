// Multivariate polynomials with exact integer coefficients, over unknowns that are numbered from 0.
// A polynomial is a sparse map from monomials to coefficients. With x as unknown 0 and y as unknown
// 1:
//
//   3 x y^2 - x + 5   is   { {1, 1, 0}: 3, {0}: -1, {}: 5 }
//
// The compiler uses them to find closed forms of loops, and the prover to find and check
// invariants. Nothing here limits the size of a result, so each user sets its own limits. The
// validator has separate polynomials on purpose, because it shares no code with the compiler that
// it checks.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace imp {

// A product of unknowns, each repeated as often as its exponent says, with the highest number
// first.
using Monomial = std::vector<std::uint32_t>;

// The graded reverse lexicographic order, with the greatest monomial first. Reduction by an ideal
// therefore replaces an unknown that has a low number by unknowns that have higher numbers. For
// example, the prover replaces a dividend by its quotient, which keeps what is known about
// divisibility.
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
  // The polynomial divided by the positive greatest common divisor of its coefficients.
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
