#include "fuzz/generation/corners.h"

#include <algorithm>

namespace imp {
namespace {

mpz_class randomBound(Random& random, unsigned bits) {
  if (random.percent(45))
    bits = std::min(bits, random.among({3U, 3U, 8U, 16U, 24U, 25U, 31U, 32U, 32U, 62U, 63U, 64U}));
  if (random.percent(35)) return random.magnitude(bits);
  return (mpz_class(1) << bits) - random.among({1, 1, 1, 1, 1, 2, 0});
}

}  // namespace

IntegerRange randomRange(Random& random, unsigned bits) {
  mpz_class high = randomBound(random, bits);
  mpz_class low = random.among({0, 0, 1, 1, 2, -1});
  if (random.percent(45))
    low = random.among<mpz_class>({-high, -high - 1, -high - 1, -randomBound(random, bits),
                                   high - random.below(4), high / 2});
  if (low > high) swap(low, high);
  return random.percent(12) ? IntegerRange{-high, -low} : IntegerRange{low, high};
}

std::vector<mpz_class> cornersOf(const IntegerRange& range, std::size_t count,
                                 const std::vector<mpz_class>& divisors, Random& random) {
  const auto& [low, high] = range;
  std::vector<mpz_class> corners{low, high};
  while (corners.size() < count) {
    const mpz_class end = random.among({low, high, high});
    const mpz_class divisor = random.among(divisors);
    const mpz_class multiple = divisor == 0 ? end : end - (end % divisor);
    const auto inside = random.among<mpz_class>(
        {end - sgn(end), random.among({-1, -1, 0, 1, 2}), multiple, multiple - sgn(end),
         divisor * random.among({1, -1, 2}), end * random.below(1000) / 1000});
    corners.push_back(std::clamp(inside, low, high));
  }
  return corners;
}

}  // namespace imp
