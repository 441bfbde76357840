// Symbolic integers: Z3 terms, each with an interval that bounds it wherever it is used. The
// intervals decide many comparisons without the solver.
//
// Z3 is slow on non-linear arithmetic, so a query has two stages. In the first, `a * b` and `a / b`
// are uninterpreted functions that satisfy a few linear lemmas. That is enough when the IR and the
// source compute the same product, which is the usual case. Only if the first stage fails does a
// second solver get the definition of multiplication.
#pragma once

#include <gmpxx.h>
#include <z3++.h>

#include <optional>
#include <unordered_set>
#include <vector>

namespace imp::validate {

// Thrown when the validator has no model of something, which the message names. The verdict is then
// unknown.
struct Unmodelled : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline mpz_class twoTo(unsigned exponent) { return mpz_class(1) << exponent; }

struct Bounds {
  // A bound of this magnitude means that there is no bound.
  static const mpz_class& infinity();
  static Bounds ofSigned(unsigned width) { return {-twoTo(width - 1), twoTo(width - 1) - 1}; }
  static Bounds ofUnsigned(unsigned width) { return {0, twoTo(width) - 1}; }

  bool isWithin(const Bounds& other) const { return other.low <= low && high <= other.high; }

  mpz_class low = -infinity(), high = infinity();
};

struct Integer {
  z3::expr term;
  Bounds bounds;

  bool isConstant() const {
    return bounds.low == bounds.high && abs(bounds.low) < Bounds::infinity();
  }
};

inline mpz_class valueOfNumeral(const z3::expr& numeral) {
  return mpz_class(Z3_get_numeral_string(numeral.ctx(), numeral));
}

using Conditions = std::vector<z3::expr>;

// And, or, not, if-then-else and equality, with constant folding.
z3::expr both(const z3::expr& left, const z3::expr& right);
z3::expr either(const z3::expr& left, const z3::expr& right);
z3::expr negated(const z3::expr& condition);
z3::expr choose(const z3::expr& condition, const z3::expr& ifTrue, const z3::expr& ifFalse);
z3::expr same(const z3::expr& left, const z3::expr& right);

struct Quotient {
  Integer quotient, remainder;
};

// Builds symbolic integers, and collects the facts that are assumed about them in one proof.
class Integers {
 public:
  // Opens a scope of the solver, which the destructor closes.
  explicit Integers(z3::solver& linear);
  Integers(const Integers&) = delete;
  Integers& operator=(const Integers&) = delete;
  ~Integers();

  z3::context& context() const { return linear_.ctx(); }
  z3::expr truth(bool value) const { return context().bool_val(value); }
  z3::expr numeral(const mpz_class& value) const {
    return context().int_val(value.get_str().c_str());
  }
  z3::expr freshTruth() const {
    return {context(), Z3_mk_fresh_const(context(), "b", context().bool_sort())};
  }

  Integer constant(const mpz_class& value) const { return bounded(numeral(value), {value, value}); }
  Integer fresh(const Bounds& bounds = {});
  // The caller must use the result only where the term is known to lie within the bounds.
  Integer bounded(const z3::expr& term, Bounds bounds) const;
  Integer clipped(const Integer& a, const Bounds& to) const;

  Integer add(const Integer& a, const Integer& b) const;
  Integer negate(const Integer& a) const;
  Integer subtract(const Integer& a, const Integer& b) const;
  Integer multiply(const Integer& a, const Integer& b);
  Integer select(const z3::expr& condition, const Integer& a, const Integer& b) const;
  Integer magnitude(const Integer& a) const;
  Integer power(const Integer& base, const Integer& exponent);

  // The results are unspecified if b is 0. `divide` is for natural numbers only.
  Quotient divide(const Integer& a, const Integer& b);
  Quotient divideTruncating(const Integer& a, const Integer& b);
  Quotient divideRoundingDown(const Integer& a, const Integer& b);
  Quotient divideEuclidean(const Integer& a, const Integer& b);

  z3::expr less(const Integer& a, const Integer& b) const;
  z3::expr equal(const Integer& a, const Integer& b) const;
  z3::expr within(const Integer& a, const Bounds& bounds) const;
  z3::expr isNegative(const Integer& a) const { return less(a, constant(0)); }

  void assume(const z3::expr& fact);

  // Uses only the first, linear stage, so false means only that the goal was not proved.
  bool linearlyImplies(const Conditions& conditions, const z3::expr& goal);

  struct Answer {
    bool holds;
    // If the goal is not proved and there is no counterexample, the solver gave up.
    std::optional<z3::model> counterexample = {};
  };
  Answer implies(const Conditions& conditions, const z3::expr& goal);

  struct Division {
    Integer dividend, divisor;
    Quotient result;
  };
  const std::vector<Division>& divisions() const { return divisions_; }

 private:
  z3::expr function(const char* name, const z3::expr& a, const z3::expr& b) const;

  z3::solver& linear_;
  Conditions facts_, definitions_;
  std::unordered_set<unsigned> known_;  // The ids of the terms in `facts_`.
  std::vector<Division> divisions_;
  bool hasPower_ = false;
};

}  // namespace imp::validate
