// The values at which code that was chosen for a range is most likely to be wrong.
#pragma once

#include <vector>

#include "fuzz/generation/random.h"

namespace imp {

struct IntegerRange {
  mpz_class low, high;
};

// Of about `bits` bits, or fewer.
IntegerRange randomRange(Random& random, unsigned bits);

// Both ends; then values inside, beside an end, beside zero, or beside the outermost multiple of
// one of the `divisors`.
std::vector<mpz_class> cornersOf(const IntegerRange& range, std::size_t count,
                                 const std::vector<mpz_class>& divisors, Random& random);

}  // namespace imp
