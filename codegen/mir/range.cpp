#include "codegen/mir/range.h"

#include <algorithm>

namespace imp::codegen {
namespace {

bool isInfinite(Bound bound) { return bound == unbounded || bound == -unbounded; }

// A lower bound that overflowed upwards, or an upper bound that overflowed downwards, is made
// finite. An infinite bound therefore always means that there is no bound on that side.
Range between(Bound low, Bound high) {
  return {std::min(low, unbounded - 1), std::max(high, 1 - unbounded)};
}

Bound sum(Bound a, Bound b) {
  if (isInfinite(a) || isInfinite(b)) return isInfinite(a) ? a : b;
  Bound result = 0;
  if (__builtin_add_overflow(a, b, &result)) return a < 0 ? -unbounded : unbounded;
  return std::max(result, -unbounded);
}

Bound product(Bound a, Bound b) {
  Bound result = 0;
  // An infinity times anything but 0 and ±1 overflows, and so stays one.
  if (__builtin_mul_overflow(a, b, &result)) return (a < 0) == (b < 0) ? unbounded : -unbounded;
  return std::max(result, -unbounded);
}

// For divisors from 1 up. `down` rounds towards minus infinity, and otherwise towards zero.
Range positiveQuotient(Range a, Range b, bool down) {
  if (b.isEmpty()) return Range::none();
  const auto divide = [&](Bound x, Bound y) {
    if (isInfinite(x)) return x;
    return (x / y) - (down && x % y < 0 ? 1 : 0);
  };
  return {divide(a.low, a.low < 0 ? b.low : b.high), divide(a.high, a.high < 0 ? b.high : b.low)};
}

Range positivePart(Range a) { return meet(a, {1, unbounded}); }

}  // namespace

Range Range::of(const mpz_class& value) {
  if (mpz_sizeinbase(value.get_mpz_t(), 2) > 126) {
    const Range huge{Bound{1} << 126, unbounded};
    return value < 0 ? -huge : huge;
  }
  const Bound size =
      (Bound{mpz_getlimbn(value.get_mpz_t(), 1)} << 64) | mpz_getlimbn(value.get_mpz_t(), 0);
  return value < 0 ? Range{-size, -size} : Range{size, size};
}

std::optional<Bound> Range::only() const { return low == high ? std::optional(low) : std::nullopt; }

mpz_class exactly(Bound bound) {
  return (mpz_class(static_cast<long>(bound >> 64)) << 64) + static_cast<unsigned long>(bound);
}

std::string boundText(const mpz_class& bound) {
  const mpz_class size = abs(bound);
  for (const int shortfall : {0, 1}) {
    const mpz_class power = size + shortfall;
    if (power < (1 << 20) || mpz_popcount(power.get_mpz_t()) != 1) continue;
    const std::string rest = bound < 0 ? " + 1" : " - 1";
    return (bound < 0 ? "-2^" : "2^") + std::to_string(mpz_scan1(power.get_mpz_t(), 0)) +
           (shortfall == 0 ? "" : rest);
  }
  return bound.get_str();
}

std::string toText(Bound bound) {
  return isInfinite(bound) ? (bound < 0 ? "-inf" : "inf") : boundText(exactly(bound));
}

std::string toText(Range range) {
  return "[" + toText(range.low) + ", " + toText(range.high) + "]";
}

Range hull(Range a, Range b) {
  if (a.isEmpty() || b.isEmpty()) return a.isEmpty() ? b : a;
  return {std::min(a.low, b.low), std::max(a.high, b.high)};
}

Range meet(Range a, Range b) {
  const Range both{std::max(a.low, b.low), std::min(a.high, b.high)};
  return both.isEmpty() ? Range::none() : both;
}

Range operator-(Range a) { return {-a.high, -a.low}; }
Range operator+(Range a, Range b) { return between(sum(a.low, b.low), sum(a.high, b.high)); }
Range operator-(Range a, Range b) { return a + -b; }

Range operator*(Range a, Range b) {
  const auto [low, high] = std::minmax({product(a.low, b.low), product(a.low, b.high),
                                        product(a.high, b.low), product(a.high, b.high)});
  return between(low, high);
}

Range square(Range a) { return meet(a * a, {0, unbounded}); }

Range quotient(Range a, Range b, Division division) {
  const bool down = division != Division::Truncate;
  // By a negative divisor, flooring is that of -a / -b, and the others give -(a / -b).
  const Range byNegative = division == Division::Floor
                               ? positiveQuotient(-a, positivePart(-b), down)
                               : -positiveQuotient(a, positivePart(-b), down);
  return hull(positiveQuotient(a, positivePart(b), down), byNegative);
}

Range remainder(Range a, Range b, Division division) {
  if (b.magnitude() == 0) return Range::none();
  const Bound largest = sum(b.magnitude(), -1);
  if (division == Division::Truncate || (a.isNatural() && b.isNatural())) {
    return meet(hull(a, {0, 0}), {-largest, largest});
  }
  if (division == Division::Euclid) return {0, largest};
  return {std::min<Bound>(sum(b.low, 1), 0), std::max<Bound>(sum(b.high, -1), 0)};
}

Range satisfying(Range a, Relation relation, Range b) {
  switch (relation) {
    case Relation::Equal: return meet(a, b);
    case Relation::Less: return meet(a, Range{-unbounded, -1} + b);
    case Relation::LessEqual: return meet(a, {-unbounded, b.high});
    case Relation::Greater: return meet(a, Range{1, unbounded} + b);
    case Relation::GreaterEqual: return meet(a, {b.low, unbounded});
    case Relation::NotEqual: break;
  }
  return hull(satisfying(a, Relation::Less, b), satisfying(a, Relation::Greater, b));
}

Range roots(Range a) {
  if (a.high < 0) return Range::none();
  if (a.high == unbounded) return {};
  Bound root = 0;
  for (int bit = 63; bit >= 0; --bit) {
    const Bound larger = root | (Bound{1} << bit);
    if (product(larger, larger) <= a.high) root = larger;
  }
  return {-root, root};
}

}  // namespace imp::codegen
