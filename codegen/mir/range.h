// Intervals of integers. Each operation gives an interval that holds every possible result.
#pragma once

#include <cstdint>
#include <optional>

#include "lang/options.h"
#include "lang/syntax.h"

namespace imp::codegen {

using Bound = __int128_t;
// As an upper bound, and negated as a lower bound, this means that there is none.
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
  std::optional<Bound> only() const;
  Bound magnitude() const { return std::max(-low, high); }  // The largest.
};

mpz_class exactly(Bound bound);
// Large powers of two are written as such: `2^31 - 1`, and `[0, 2^31 - 1]` or `[0, inf]`.
std::string boundText(const mpz_class& bound);
std::string toText(Bound bound);
std::string toText(Range range);

Range hull(Range a, Range b);
Range meet(Range a, Range b);

// The operands of these are not empty.
Range operator-(Range a);
Range operator+(Range a, Range b);
Range operator-(Range a, Range b);
Range operator*(Range a, Range b);
Range square(Range a);
// Of the divisors that are not zero.
Range quotient(Range a, Range b, Division division);
Range remainder(Range a, Range b, Division division);

// The x in `a` for which `x relation y` can hold with y in `b`.
Range satisfying(Range a, Relation relation, Range b);
// The x whose square can lie in `a`.
Range roots(Range a);

}  // namespace imp::codegen
