// Compares the runtime's arithmetic with the reference interpreter's, for every way in which
// results and operands can alias or share a buffer.
#include <gtest/gtest.h>

#include "fuzz/generation/random.h"
#include "interp/primitives.h"
#include "runtime/value.h"

namespace imp::test {
namespace {

using namespace runtime;

mpz_class numberIn(const Value& value) { return mpz_class(Operand(&value).get()); }

class Arithmetic : public testing::TestWithParam<int> {
 protected:
  void SetUp() override {
    image = {};
    image.maxBits = defaultMaxBits;
    image.rounding = GetParam();
    settings.semantics = {static_cast<Division>(GetParam()), ZeroDivision::Zero};
  }
  void TearDown() override {
    for (Value& value : values) release(&value);
    freeBuffers();
  }

  mpz_class reference(Operator op, const mpz_class& a, const mpz_class& b) const {
    RecordedWorld world;
    const Names names;
    mpz_class result;
    Primitives(names, settings, world).apply(op, a, b, {}, result);
    return result;
  }

  Settings settings;
  std::array<Value, 4> values{};
  std::array<mpz_class, 4> model;
};

TEST_P(Arithmetic, AgreesWithTheReference) {
  constexpr std::array operations{imp_add, imp_subtract, imp_multiply, imp_divide, imp_remainder};
  Random random(GetParam());
  for (int step = 0; step < 40000; ++step) {
    const auto [r, a, b, c] =
        std::array{random.below(4), random.below(4), random.below(4), random.below(4)};
    const bool isHuge =
        std::ranges::any_of(model, [](const mpz_class& x) { return (abs(x) >> 600) != 0; });
    const std::uint64_t choice = isHuge ? 9 : random.below(13);
    if (choice < operations.size()) {
      operations[choice](&values[r], &values[a], &values[b], 0);
      model[r] = reference(static_cast<Operator>(choice), model[a], model[b]);
    } else if (choice == 5) {
      imp_copy(&values[r], &values[a]);
      model[r] = model[a];
    } else if (choice == 6) {
      imp_negate(&values[r], &values[a]);
      model[r] = -model[a];
    } else if (choice < 9) {
      (choice == 7 ? imp_add_product : imp_subtract_product)(&values[r], &values[c], &values[a],
                                                             &values[b], 0, 0);
      model[r] = reference(choice == 7 ? Operator::Add : Operator::Subtract, model[c],
                           model[a] * model[b]);
    } else {
      model[r] = random.magnitude(random.among({2, 64, 130}));
      if (random.percent(50)) model[r] = -model[r];
      ASSERT_EQ(readNumeral(model[r].get_str(), &values[r]), Numeral::Read);
    }
    for (std::size_t index = 0; index < values.size(); ++index) {
      ASSERT_EQ(numberIn(values[index]), model[index]) << "step " << step;
      ASSERT_EQ(values[index].isBig == 0, model[index].fits_slong_p()) << model[index];
    }
    ASSERT_EQ(imp_compare(&values[a], &values[b]) <=> 0, cmp(model[a], model[b]) <=> 0);
  }
}

TEST_P(Arithmetic, ReadsOnlyNumerals) {
  for (const char* word : {"", "-", "1,000", "3.5", "0x10", "--1", "1 "}) {
    EXPECT_EQ(readNumeral(word, values.data()), Numeral::Malformed) << word;
  }
  ASSERT_EQ(readNumeral("−007", values.data()), Numeral::Read);
  EXPECT_EQ(numberIn(values[0]), -7);
  image.maxBits = 8;
  EXPECT_EQ(readNumeral("255", values.data()), Numeral::Read);
  EXPECT_EQ(readNumeral("256", values.data()), Numeral::TooLarge);
}

INSTANTIATE_TEST_SUITE_P(Rounding, Arithmetic, testing::Values(0, 1, 2));

TEST(TwoWords, AProductOverflowsJustWhenGmpSaysSo) {
  const auto exact = [](__int128_t wide) {
    return mpz_class((mpz_class(static_cast<std::int64_t>(wide >> 64)) << 64) +
                     static_cast<std::uint64_t>(wide));
  };
  std::vector<__int128_t> edges;
  for (const int bits : {0, 1, 63, 64, 65, 126, 127}) {
    for (const int offset : {-1, 0, 1}) {
      const __uint128_t edge = (__uint128_t{1} << bits) + offset;
      edges.insert(edges.end(), {static_cast<__int128_t>(edge), static_cast<__int128_t>(-edge)});
    }
  }
  const mpz_class limit = mpz_class(1) << 127;
  for (const __int128_t a : edges) {
    for (const __int128_t b : edges) {
      const mpz_class product = exact(a) * exact(b);
      int overflows = -1;
      const mpz_class wrapped = exact(imp_multiply_wide(a, b, &overflows));
      EXPECT_EQ(overflows, product < -limit || product >= limit ? 1 : 0) << product;
      EXPECT_EQ(mpz_class((product - wrapped) % (2 * limit)), 0) << product;
    }
  }
}

}  // namespace
}  // namespace imp::test
