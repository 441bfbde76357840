#include "fuzz/generation/random.h"

#include <algorithm>
#include <vector>

namespace imp {

mpz_class Random::magnitude(unsigned bits) {
  const mpz_class largest = (mpz_class(1) << bits) - 1;
  mpz_class value;
  const std::uint64_t kind = below(100);
  if (kind < 15) {
    value = below(3);
  } else if (kind < 35) {
    value = below(100);
  } else if (kind < 50) {
    for (unsigned filled = 0; filled < bits; filled += 32) value = (value << 32) + below(1UL << 32);
    value = (value & largest) >> below(bits);
  } else {
    std::vector<unsigned> edges{bits};
    for (const unsigned edge : {15, 23, 31, 31, 32, 32, 53, 62, 63, 63, 63, 63, 64, 64, 127, 128}) {
      if (edge <= bits) edges.push_back(edge);
    }
    value = mpz_class(1) << among(edges);
    // Sometimes use the square root of this power of two, or a small fraction of it, so that a
    // product lands near the boundary.
    if (percent(12))
      value = percent(50) ? mpz_class(sqrt(value)) : mpz_class(value / (2 + below(3)));
    value += among({0, 0, 0, -1, -1, -1, 1, 1, -2, 2, -7, -25});
  }
  return std::min<mpz_class>(abs(value), largest);
}

}  // namespace imp
