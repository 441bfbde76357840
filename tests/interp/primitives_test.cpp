// Tests of the arithmetic that the interpreters share, under the language's options and limits.
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

std::string applied(Operator op, int left, int right, const Settings& settings) {
  const Names names;
  RecordedWorld world;
  mpz_class result;
  try {
    Primitives(names, settings, world).apply(op, left, right, {1, 2}, result);
  } catch (const Stop& stop) {
    return shown(stop);
  }
  return result.get_str();
}

// The quotient and remainder of 7 by 2, under each pair of signs.
std::string divisions(Division division) {
  const Settings settings{{.division = division}, {}};
  std::string text;
  for (const auto& [left, right] : {std::pair{7, 2}, {-7, 2}, {7, -2}, {-7, -2}}) {
    text += "(" + applied(Operator::Divide, left, right, settings) + " " +
            applied(Operator::Remainder, left, right, settings) + ")";
  }
  return text;
}

TEST(Primitives, Rounding) {
  EXPECT_EQ(divisions(Division::Truncate), "(3 1)(-3 -1)(-3 1)(3 -1)");
  EXPECT_EQ(divisions(Division::Floor), "(3 1)(-4 1)(-4 -1)(3 -1)");
  EXPECT_EQ(divisions(Division::Euclid), "(3 1)(-4 1)(-3 1)(4 1)");
}

TEST(Primitives, ZeroDivisor) {
  const Settings total{{.zeroDivision = ZeroDivision::Zero}, {}};
  EXPECT_EQ(applied(Operator::Divide, 7, 0, {}), "zero at 1:2");
  EXPECT_EQ(applied(Operator::Remainder, 7, 0, {}), "zero at 1:2");
  EXPECT_EQ(applied(Operator::Divide, 7, 0, total), "0");
  EXPECT_EQ(applied(Operator::Remainder, 7, 0, total), "7");
}

// Compares the fast paths for small integers with the definitions on GMP's numbers.
TEST(Primitives, WordsAgreeWithGmp) {
  std::vector<mpz_class> values;
  for (const int bits : {0, 1, 31, 32, 62, 63, 64}) {
    for (const int offset : {-1, 0, 1}) {
      values.emplace_back((mpz_class(1) << bits) + offset);
      values.emplace_back(-mpz_class(values.back()));
    }
  }
  const Names names;
  RecordedWorld world;
  for (const Semantics& semantics :
       {Semantics{.zeroDivision = ZeroDivision::Zero},
        {Division::Floor, ZeroDivision::Zero, {}, {}, Subtraction::Natural},
        {Division::Euclid, ZeroDivision::Zero}}) {
    const Primitives primitives(names, {semantics, {}}, world);
    for (const mpz_class& left : values) {
      EXPECT_EQ((-Integer(left)).text(), mpz_class(-left).get_str());
      for (const mpz_class& right : values) {
        EXPECT_EQ(holds(Relation::Less, left, right), left < right);
        EXPECT_EQ(holds(Relation::Equal, left, right), left == right);
        for (const Operator op : {Operator::Add, Operator::Subtract, Operator::Multiply,
                                  Operator::Divide, Operator::Remainder}) {
          mpz_class expected;
          primitives.apply(op, left, right, {}, expected);
          EXPECT_EQ(primitives.apply(op, left, right, {}).exact(), expected);
        }
      }
    }
  }
}

TEST(Primitives, NumberLimit) {
  const Settings byte{{}, {8, std::nullopt}};
  EXPECT_EQ(applied(Operator::Add, 254, 1, byte), "255");
  EXPECT_EQ(applied(Operator::Add, 255, 1, byte), "bits at 1:2");
  EXPECT_EQ(applied(Operator::Subtract, -254, 1, byte), "-255");
  EXPECT_EQ(applied(Operator::Subtract, -255, 1, byte), "bits at 1:2");
  EXPECT_EQ(applied(Operator::Multiply, 15, 17, byte), "255");
  EXPECT_EQ(applied(Operator::Multiply, 16, 16, byte), "bits at 1:2");
  EXPECT_EQ(applied(Operator::Multiply, 255, 0, byte), "0");
}

}  // namespace
}  // namespace imp::test
