#include "validate/arithmetic/integers.h"

#include <algorithm>

namespace imp::validate {
namespace {

constexpr unsigned nonLinearSteps = 1'500'000;

bool isInfinite(const mpz_class& bound) { return abs(bound) >= Bounds::infinity(); }

mpz_class sumOf(const mpz_class& a, const mpz_class& b) {
  return isInfinite(a) ? a : (isInfinite(b) ? b : mpz_class(a + b));
}

// `Bounds` cannot represent a constant beyond `Bounds::infinity()`, so such constants are folded in
// the term.
z3::expr folded(const z3::expr& term) {
  return term.arg(0).is_numeral() && term.arg(1).is_numeral() ? term.simplify() : term;
}

}  // namespace

const mpz_class& Bounds::infinity() {
  static const mpz_class value = twoTo(400);
  return value;
}

z3::expr both(const z3::expr& left, const z3::expr& right) {
  if (left.is_true() || right.is_false()) return right;
  return right.is_true() || left.is_false() ? left : left && right;
}

z3::expr either(const z3::expr& left, const z3::expr& right) {
  if (left.is_false() || right.is_true()) return right;
  return right.is_false() || left.is_true() || z3::eq(left, right) ? left : left || right;
}

z3::expr negated(const z3::expr& condition) {
  if (condition.is_true() || condition.is_false())
    return condition.ctx().bool_val(condition.is_false());
  return condition.is_not() ? condition.arg(0) : !condition;
}

z3::expr choose(const z3::expr& condition, const z3::expr& ifTrue, const z3::expr& ifFalse) {
  if (condition.is_true() || z3::eq(ifTrue, ifFalse)) return ifTrue;
  return condition.is_false() ? ifFalse : z3::ite(condition, ifTrue, ifFalse);
}

z3::expr same(const z3::expr& left, const z3::expr& right) {
  if (z3::eq(left, right) || (left.is_numeral() && right.is_numeral()))
    return left.ctx().bool_val(z3::eq(left, right));
  return left == right;
}

Integers::Integers(z3::solver& linear) : linear_(linear) { linear_.push(); }

Integers::~Integers() { Z3_solver_pop(linear_.ctx(), linear_, 1); }

Integer Integers::fresh(const Bounds& bounds) {
  const Integer any{{context(), Z3_mk_fresh_const(context(), "v", context().int_sort())}, {}};
  assume(within(any, bounds));
  return bounded(any.term, bounds);
}

Integer Integers::bounded(const z3::expr& term, Bounds bounds) const {
  // A bound beyond ±`Bounds::infinity()` is weakened to a bound that can be represented.
  bounds.low = std::clamp<mpz_class>(bounds.low, -Bounds::infinity(), Bounds::infinity() - 1);
  bounds.high = std::clamp<mpz_class>(bounds.high, 1 - Bounds::infinity(), Bounds::infinity());
  if (bounds.low > bounds.high) return {term, {}};
  return {bounds.low == bounds.high && !term.is_numeral() ? numeral(bounds.low) : term, bounds};
}

Integer Integers::clipped(const Integer& a, const Bounds& to) const {
  const Bounds met{std::max(a.bounds.low, to.low), std::min(a.bounds.high, to.high)};
  return bounded(a.term, met.low <= met.high ? met : to);
}

Integer Integers::add(const Integer& a, const Integer& b) const {
  if (b.isConstant() && b.bounds.low == 0) return a;
  // The operands are sorted, so that the source's sum and the IR's are the same term.
  return bounded(folded(a.term.id() < b.term.id() ? a.term + b.term : b.term + a.term),
                 {sumOf(a.bounds.low, b.bounds.low), sumOf(a.bounds.high, b.bounds.high)});
}

Integer Integers::negate(const Integer& a) const {
  return bounded(a.term.is_numeral() ? (-a.term).simplify() : -a.term,
                 {-a.bounds.high, -a.bounds.low});
}

Integer Integers::subtract(const Integer& a, const Integer& b) const {
  return a.isConstant() && a.bounds.low == 0 ? negate(b) : add(a, negate(b));
}

z3::expr Integers::function(const char* name, const z3::expr& a, const z3::expr& b) const {
  const z3::sort integer = context().int_sort();
  return context().function(name, integer, integer, integer)(a, b);
}

Integer Integers::multiply(const Integer& a, const Integer& b) {
  const auto [low, high] =
      std::minmax<mpz_class>({a.bounds.low * b.bounds.low, a.bounds.low * b.bounds.high,
                              a.bounds.high * b.bounds.low, a.bounds.high * b.bounds.high});
  if (a.term.is_numeral() || b.term.is_numeral())
    return bounded(folded(a.term * b.term), {low, high});
  const z3::expr term = function("times", a.term, b.term);
  Integer product =
      bounded(term, {z3::eq(a.term, b.term) ? std::max<mpz_class>(low, 0) : low, high});
  assume(term == function("times", b.term, a.term));
  // Adds the lemmas for a factor of 0 or 1, because one path of the IR may have a constant factor
  // where the source has an if-then-else term.
  for (const auto& [factor, other] : {std::pair(a.term, b.term), std::pair(b.term, a.term)}) {
    if (!factor.is_const())
      assume(z3::implies(factor == 0, term == 0) && z3::implies(factor == 1, term == other));
  }
  assume(z3::implies(both(within({a.term, {}}, a.bounds), within({b.term, {}}, b.bounds)),
                     within({term, {}}, product.bounds)));
  definitions_.push_back(term == a.term * b.term);
  return product;
}

Integer Integers::select(const z3::expr& condition, const Integer& a, const Integer& b) const {
  if (condition.is_true() || condition.is_false()) return condition.is_true() ? a : b;
  return {choose(condition, a.term, b.term),
          {std::min(a.bounds.low, b.bounds.low), std::max(a.bounds.high, b.bounds.high)}};
}

Integer Integers::magnitude(const Integer& a) const {
  return clipped(select(isNegative(a), negate(a), a), {0, Bounds::infinity()});
}

Integer Integers::power(const Integer& base, const Integer& exponent) {
  if (base.isConstant() && exponent.isConstant() && exponent.bounds.low >= 0 &&
      exponent.bounds.low <= 4096) {
    mpz_class value;
    mpz_pow_ui(value.get_mpz_t(), base.bounds.low.get_mpz_t(), exponent.bounds.low.get_ui());
    return constant(value);
  }
  hasPower_ = true;
  const z3::expr term = function("power", base.term, exponent.term);
  assume(z3::implies(exponent.term >= 0, z3::implies(base.term >= 0, term >= 0) &&
                                             z3::implies(base.term > 0, term > 0)));
  assume(z3::implies(exponent.term == 0, term == 1) &&
         z3::implies(exponent.term == 1, term == base.term));
  return {term, {}};
}

Quotient Integers::divide(const Integer& a, const Integer& b) {
  const mpz_class least = std::max<mpz_class>(b.bounds.low, 1);
  const mpz_class greatest = std::max<mpz_class>(b.bounds.high, 1);
  if (a.isConstant() && b.isConstant())
    return {constant(a.bounds.low / least), constant(a.bounds.low % least)};
  if (b.bounds.low > a.bounds.high) return {constant(0), a};
  const Bounds quotients{
      isInfinite(greatest) ? mpz_class(0) : mpz_class(a.bounds.low / greatest),
      isInfinite(a.bounds.high) ? a.bounds.high : mpz_class(a.bounds.high / least)};
  const z3::expr q = function("quotient", a.term, b.term);
  const z3::expr r = function("remainder", a.term, b.term);
  const z3::expr isDefined = a.term >= 0 && b.term > 0;
  assume(z3::implies(isDefined, a.term == multiply({q, {}}, {b.term, {}}).term + r && r >= 0 &&
                                    r < b.term && q >= 0));
  if (!b.term.is_numeral()) {
    assume(z3::implies(isDefined, q + r <= a.term && (a.term < b.term) == (q == 0) &&
                                      z3::implies(q == 0, r == a.term) &&
                                      z3::implies(q > 0, b.term + r <= a.term)));
    assume(
        z3::implies(isDefined && within({a.term, {}}, a.bounds) && within({b.term, {}}, b.bounds),
                    within({q, {}}, quotients)));
  }
  const Quotient result{
      bounded(q, quotients),
      bounded(r,
              {0, std::min<mpz_class>(a.bounds.high,
                                      isInfinite(greatest) ? greatest : mpz_class(greatest - 1))})};
  divisions_.push_back({a, b, result});
  return result;
}

Quotient Integers::divideTruncating(const Integer& a, const Integer& b) {
  const auto [q, r] = divide(magnitude(a), magnitude(b));
  const z3::expr differ = choose(isNegative(b), negated(isNegative(a)), isNegative(a));
  return {select(differ, negate(q), q), select(isNegative(a), negate(r), r)};
}

Quotient Integers::divideRoundingDown(const Integer& a, const Integer& b) {
  const auto [q, r] = divideTruncating(a, b);
  const z3::expr isOff = choose(isNegative(b), less(constant(0), r), isNegative(r));
  const Bounds remainders{std::min<mpz_class>(sumOf(b.bounds.low, 1), 0),
                          std::max<mpz_class>(sumOf(b.bounds.high, -1), 0)};
  return {select(isOff, subtract(q, constant(1)), q),
          clipped(select(isOff, add(r, b), r), remainders)};
}

Quotient Integers::divideEuclidean(const Integer& a, const Integer& b) {
  const auto [q, r] = divideRoundingDown(a, magnitude(b));
  return {select(isNegative(b), negate(q), q), r};
}

z3::expr Integers::less(const Integer& a, const Integer& b) const {
  if (a.bounds.high < b.bounds.low || a.bounds.low >= b.bounds.high)
    return truth(a.bounds.high < b.bounds.low);
  return a.term < b.term;
}

z3::expr Integers::equal(const Integer& a, const Integer& b) const {
  return a.bounds.high < b.bounds.low || b.bounds.high < a.bounds.low ? truth(false)
                                                                      : same(a.term, b.term);
}

z3::expr Integers::within(const Integer& a, const Bounds& bounds) const {
  if (a.bounds.high < bounds.low || bounds.high < a.bounds.low) return truth(false);
  return both(a.bounds.low >= bounds.low ? truth(true) : a.term >= numeral(bounds.low),
              a.bounds.high <= bounds.high ? truth(true) : a.term <= numeral(bounds.high));
}

void Integers::assume(const z3::expr& fact) {
  if (fact.is_true() || !known_.insert(fact.id()).second) return;
  facts_.push_back(fact);
  linear_.add(fact);
}

bool Integers::linearlyImplies(const Conditions& conditions, const z3::expr& goal) {
  if (goal.is_true()) return true;
  linear_.push();
  for (const z3::expr& condition : conditions) linear_.add(condition);
  linear_.add(!goal);
  const bool holds = linear_.check() == z3::unsat;
  linear_.pop();
  return holds;
}

Integers::Answer Integers::implies(const Conditions& conditions, const z3::expr& goal) {
  if (linearlyImplies(conditions, goal)) return {true};
  z3::solver solver(context(), z3::solver::simple());
  solver.set("rlimit", nonLinearSteps);
  for (const Conditions& list : {facts_, definitions_, conditions}) {
    for (const z3::expr& each : list) solver.add(each);
  }
  solver.add(!goal);
  const z3::check_result result = solver.check();
  if (result == z3::sat && !hasPower_) return {false, solver.get_model()};
  return {result == z3::unsat};
}

}  // namespace imp::validate
