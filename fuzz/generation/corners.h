// Boundary-value analysis. The compiler specialises code for a range of values, and such code is
// most likely to be wrong at the corners of the range: at its ends, around zero, and around the
// last multiple of a divisor.
#pragma once

#include <vector>

#include "fuzz/generation/random.h"

namespace imp {

struct IntegerRange {
  mpz_class low, high;
};

// A range whose bounds have about `bits` bits, or fewer.
IntegerRange randomRange(Random& random, unsigned bits);

// Returns `count` values of the range. The first two are its ends. The others are next to an end,
// next to zero, at or next to a multiple of one of the `divisors`, or anywhere inside.
std::vector<mpz_class> cornersOf(const IntegerRange& range, std::size_t count,
                                 const std::vector<mpz_class>& divisors, Random& random);

}  // namespace imp
