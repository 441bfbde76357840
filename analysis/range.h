// Interval arithmetic over the integers, with infinite bounds: [1, 2] * [0, +∞] is [0, +∞]. These
// ranges are the values of the interval analysis. The other domains convert to and from ranges, so
// that the abstract interpreter can refine any of them by a comparison.
#pragma once

#include "lang/program.h"

namespace imp::analysis {

// An integer, -∞ or +∞.
struct Bound {
  int infinity = 0;  // Its sign, or 0 for an integer.
  mpz_class value = {};

  int sign() const { return infinity != 0 ? infinity : sgn(value); }
  bool operator==(const Bound&) const = default;
  std::strong_ordering operator<=>(const Bound& other) const {
    return infinity != other.infinity ? infinity <=> other.infinity : cmp(value, other.value) <=> 0;
  }
  Bound operator-() const { return {-infinity, -value}; }
  Bound operator+(const Bound& other) const;  // Of two infinities, the first wins.
};
inline Bound finite(const mpz_class& value) { return {0, value}; }

// A non-empty interval. The default is [-∞, +∞].
struct Range {
  Bound low{-1}, high{1};

  static Range only(const mpz_class& value) { return {finite(value), finite(value)}; }
  static Range atLeast(const Bound& low) { return {low, {1}}; }
  static Range atMost(const Bound& high) { return {{-1}, high}; }

  bool operator==(const Range&) const = default;
  bool isSingle() const { return low == high; }
  Range join(const Range& other) const;
  std::optional<Range> meet(const Range& other) const;
};

// Returns a range that contains every result of the operator. A divisor's range must not contain 0,
// and an exponent's must not contain a negative number. A bound of more than 4,096 bits is rounded
// outwards.
Range rangeOf(Operator op, const Range& left, const Range& right, Division division);

}  // namespace imp::analysis
