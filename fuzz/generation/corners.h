// The values at which code that was chosen for a range is most likely to be wrong.
#pragma once

#include <vector>

#include "fuzz/generation/random.h"

namespace imp {

// Both ends of a random range of about `bits` bits or fewer; then values inside it, beside an end,
// beside zero, or beside the outermost multiple of one of the `divisors`.
std::vector<mpz_class> cornersOfARange(Random& random, unsigned bits, std::size_t count,
                                       const std::vector<mpz_class>& divisors);

}  // namespace imp
