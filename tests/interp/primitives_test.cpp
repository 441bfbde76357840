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
