// Tests interval arithmetic on random ranges of up to 130 bits: the reference interpreter's result
// for values in the operands' ranges must lie in the computed range.
#include "codegen/mir/range.h"

#include <gtest/gtest.h>

#include "fuzz/generation/random.h"
#include "interp/primitives.h"
#include "tests/codegen/analysis/holding.h"

namespace imp::test {
namespace {

using namespace codegen;

struct Sample {
  Range range;
  mpz_class value;  // Often at one of the range's ends.
};

Sample draw(Random& random) {
  std::array<mpz_class, 3> values;
  const unsigned bits = random.among({3, 64, 130});
  for (mpz_class& value : values) value = random.magnitude(bits) * random.among({1, -1});
  const Range range = hull(Range::of(values[0]), hull(Range::of(values[1]), Range::of(values[2])));
  return {range, random.among(values)};
}

TEST(Range, HoldsEveryResultOfTheReference) {
  Random random(1);
  RecordedWorld world;
  const Names names;
  for (int trial = 0; trial < 30000; ++trial) {
    const auto [a, x] = draw(random);
    const auto [b, y] = draw(random);
    const Division division = random.among({Division::Truncate, Division::Floor, Division::Euclid});
    const auto apply = [&](Operator op) {
      mpz_class result;
      Primitives(names, {.semantics = {division}, .limits = {}}, world).apply(op, x, y, {}, result);
      return result;
    };
    SCOPED_TRACE(x.get_str() + " and " + y.get_str());
    ASSERT_TRUE(isIn(-x, -a));
    ASSERT_TRUE(isIn(x + y, a + b));
    ASSERT_TRUE(isIn(x - y, a - b));
    ASSERT_TRUE(isIn(x * y, a * b));
    ASSERT_TRUE(isIn(x * x, square(a)));
    ASSERT_TRUE(isIn(x, roots(Range::of(x * x))));
    const auto relation = static_cast<Relation>(random.below(6));
    ASSERT_TRUE(!holds(relation, x, y) || isIn(x, satisfying(a, relation, b)));
    if (y == 0) continue;
    ASSERT_TRUE(isIn(apply(Operator::Divide), quotient(a, b, division)));
    ASSERT_TRUE(isIn(apply(Operator::Remainder), remainder(a, b, division)));
  }
}

TEST(Range, IsTightOnSmallCases) {
  EXPECT_EQ((Range{-2, 3} * Range{-5, 4}), (Range{-15, 12}));
  EXPECT_EQ(quotient({-7, 7}, {2, 3}, Division::Truncate), (Range{-3, 3}));
  EXPECT_EQ(quotient({-7, 7}, {2, 3}, Division::Floor), (Range{-4, 3}));
  EXPECT_EQ(remainder(Range{}, {10, 10}, Division::Euclid), (Range{0, 9}));
  EXPECT_EQ(satisfying({0, 9}, Relation::NotEqual, {0, 0}), (Range{1, 9}));
  EXPECT_EQ(codegen::roots({0, 24}), (Range{-4, 4}));
}

}  // namespace
}  // namespace imp::test
