// The validator trusts its lemmas about division at a width of 64 bits. Each lemma is stated for
// any width, so these tests check it exhaustively at small widths.
#include "validate/arithmetic/lemmas.h"

#include <gtest/gtest.h>

#include <random>

namespace imp::test {
namespace {

namespace lemma = validate::lemma;

// The integer part of a / b, after rounding to `precision` significant bits. Ties round up, which
// is the worse case for the lemma.
long roundedQuotient(long a, long b, unsigned precision) {
  if (a == 0) return 0;
  int shift = 0;
  while ((a << shift) / b < 1L << (precision - 1)) ++shift;
  return (((a << shift) * 2) + b) / (2 * b) >> shift;
}

long rounded(long b, unsigned precision) {
  const int dropped = std::max(0, static_cast<int>(std::bit_width(static_cast<unsigned long>(b))) -
                                      static_cast<int>(precision));
  return b >> dropped << dropped;
}

TEST(Lemmas, FloatingDivisionAtEverySmallPrecision) {
  for (unsigned precision = 2; precision <= 9; ++precision) {
    const long largest = lemma::largestFloatingDividend(precision).get_si();
    for (long a = 0; a <= largest; ++a) {
      for (long b = 1; b <= 4 * largest; ++b)
        ASSERT_EQ(roundedQuotient(a, rounded(b, precision), precision), a / b) << a << " / " << b;
    }
  }
}

template <typename Real>
void divideNearMultiples() {
  const long largest = lemma::largestFloatingDividend(std::numeric_limits<Real>::digits).get_si();
  std::seed_seq seed{1};
  std::mt19937_64 random(seed);
  for (int round = 0; round < 200'000; ++round) {
    const long b = 1 + static_cast<long>((random() >> 2) >> (random() % 62));
    for (const long a : {largest, largest / b * b, std::max(0L, (largest / b * b) - 1)})
      ASSERT_EQ(static_cast<long>(static_cast<Real>(a) / static_cast<Real>(b)), a / b);
  }
}

TEST(Lemmas, FloatingDivisionOnThisProcessor) {
  divideNearMultiples<float>();
  divideNearMultiples<double>();
}

TEST(Lemmas, MultiplierAtEverySmallWidth) {
  int accepted = 0;
  for (unsigned w = 2; w <= 9; ++w) {
    for (long m = 0; m < 1L << w; ++m) {
      for (long largest = 0; largest < 1L << w; ++largest) {
        const std::optional<mpz_class> divisor = lemma::divisorOfMultiplier(m, largest, w);
        if (!divisor) continue;
        ++accepted;
        // Whatever is accepted for a bound is accepted for those below it, so each `a` has a turn.
        ASSERT_TRUE(largest == 0 || lemma::divisorOfMultiplier(m, largest - 1, w) == divisor);
        ASSERT_EQ(largest * m >> w, largest / divisor->get_si()) << w << " " << m;
      }
    }
  }
  EXPECT_GT(accepted, 1000);
}

TEST(Lemmas, ReciprocalAtEverySmallWidth) {
  for (unsigned w = 2; w <= 10; ++w) {
    const long largest = lemma::largestReciprocalDividend(w).get_si();
    for (long b = 1; b < 1L << w; ++b) {
      for (long a = 0; a <= largest; ++a) {
        const long shortBy = (a / b) - (a * (((1L << w) - 1) / b) >> w);
        ASSERT_TRUE(shortBy == 0 || shortBy == 1) << a << " / " << b << " at " << w;
      }
    }
  }
}

TEST(Lemmas, LongDivisionAtEverySmallWidth) {
  for (unsigned w = 1; w <= 6; ++w) {
    for (long whole = 0; whole < 1L << (2 * w); ++whole) {
      for (long b = 1; b < 1L << w; ++b) {
        const long high = whole >> w;
        const long rest = ((high % b) << w) + (whole % (1L << w));
        ASSERT_EQ(std::pair(whole / b, whole % b),
                  std::pair((high / b << w) + (rest / b), rest % b));
      }
    }
  }
}

}  // namespace
}  // namespace imp::test
