#include "fuzz/generation/corners.h"

#include <algorithm>

namespace imp {
namespace {

mpz_class endOfARange(Random& random, unsigned bits) {
  if (random.percent(55))
    bits = std::min(bits, random.among({3U, 3U, 8U, 16U, 24U, 25U, 31U, 32U, 32U, 62U, 63U, 64U}));
  if (random.percent(35)) return random.magnitude(bits);
  return (mpz_class(1) << bits) - random.among({1, 1, 1, 1, 1, 2, 0});
}

}  // namespace

std::vector<mpz_class> cornersOfARange(Random& random, unsigned bits, std::size_t count,
                                       const std::vector<mpz_class>& divisors) {
  mpz_class high = endOfARange(random, bits);
  mpz_class low = random.among({0, 0, 1, 1, 2, -1});
  if (random.percent(45))
    low = random.among<mpz_class>({-high, -high - 1, -high - 1, -endOfARange(random, bits),
                                   high - random.below(4), high / 2});
  if (low > high) swap(low, high);
  std::vector<mpz_class> corners{low, high};
  while (corners.size() < count) {
    const mpz_class end = random.among({low, high, high});
    const mpz_class divisor = random.among(divisors);
    const mpz_class multiple = divisor == 0 ? end : end - (end % divisor);
    const auto inside = random.among<mpz_class>(
        {end - sgn(end), random.among({-1, -1, 0, 1, 2}), multiple, multiple - sgn(end),
         divisor * random.among({1, -1, 2}), random.magnitude(bits) * sgn(end), end / 3});
    corners.push_back(std::clamp(inside, low, high));
  }
  if (random.percent(12)) {
    for (mpz_class& corner : corners) corner = -corner;
  }
  return corners;
}

}  // namespace imp
