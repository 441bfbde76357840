// Interval arithmetic, on which range analysis is built. Each operation returns an interval that
// contains every possible result: [1, 3] * [-2, 5] is [-6, 15].
//
// Bounds have 128 bits, and the two extreme values stand for infinity. A bound that overflows is
// rounded outwards, so the result is always sound. A default `Range` contains every integer.
#pragma once

#include <cstdint>
#include <optional>

#include "lang/options.h"
#include "lang/syntax.h"

namespace imp::codegen {

using Bound = __int128_t;
// Infinity. A range with no lower bound has `-unbounded`.
inline constexpr Bound unbounded = static_cast<Bound>(~__uint128_t{0} >> 1);

inline std::optional<Bound> ifFinite(Bound bound) {
  return bound > -unbounded && bound < unbounded ? std::optional(bound) : std::nullopt;
}

struct Range {
  Bound low = -unbounded, high = unbounded;

  static Range of(const mpz_class& value);
  static constexpr Range none() { return {1, 0}; }
  static constexpr Range ofBits(unsigned bits) {  // Signed.
    return {-(Bound{1} << (bits - 1)), (Bound{1} << (bits - 1)) - 1};
  }
  static constexpr Range naturals(unsigned bits) { return {0, ofBits(bits + 1).high}; }
  static constexpr Range word() { return ofBits(64); }
  static constexpr Range unsignedWord() { return naturals(64); }

  bool operator==(const Range&) const = default;
  bool isEmpty() const { return low > high; }
  bool isBounded() const { return low > -unbounded && high < unbounded; }
  bool isNatural() const { return low >= 0; }
  bool has(Bound value) const { return low <= value && value <= high; }
  bool within(Range other) const { return isEmpty() || (other.low <= low && high <= other.high); }
  bool fitsWord() const { return within(word()); }
  // The range's value, if it has exactly one.
  std::optional<Bound> only() const;
  Bound magnitude() const { return std::max(-low, high); }  // The largest absolute value.
};

mpz_class exactly(Bound bound);
// Large powers of two are written as such: `2^31 - 1`, and `[0, 2^31 - 1]` or `[0, inf]`.
std::string boundText(const mpz_class& bound);
std::string toText(Bound bound);
std::string toText(Range range);

// The smallest range that contains both, and their intersection.
Range hull(Range a, Range b);
Range meet(Range a, Range b);

// The operands of the following functions must not be empty.
Range operator-(Range a);
Range operator+(Range a, Range b);
Range operator-(Range a, Range b);
Range operator*(Range a, Range b);
Range square(Range a);
// These ignore a divisor of zero.
Range quotient(Range a, Range b, Division division);
Range remainder(Range a, Range b, Division division);

// The x in `a` for which `x relation y` can hold with y in `b`.
Range satisfying(Range a, Relation relation, Range b);
// The x whose square can lie in `a`.
Range roots(Range a);

}  // namespace imp::codegen
