// Tests each analysis on small programs whose solutions follow from the definitions, and tests the
// interval arithmetic.
#include <gmock/gmock.h>

#include "analysis/analyses.h"
#include "analysis/range.h"
#include "interp/primitives.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace analysis;
using testing::ElementsAre;

// `entry | exit`, for each label.
std::vector<std::string> solved(Result (*analyse)(const Request&), const std::string& source) {
  const Program program = parsed(source);
  const FlowGraph graph = flowGraphOf(program, resolve(program.pinned));
  const Result result = analyse({graph, {}, program.preconditions});
  std::vector<std::string> rows;
  for (const BlockId id : graph.inOrderOfLabels())
    rows.push_back(textOf(result.solution[id].entry) + " | " + textOf(result.solution[id].exit));
  return rows;
}

TEST(Solution, OfReachingDefinitions) {
  EXPECT_THAT(solved(reachingDefinitions, "n := 3; while n > 0 do { s := n; n := n - 1 }"),
              ElementsAre("{(n, ?), (s, ?)} | {(n, 1), (s, ?)}",
                          "{(n, 1), (n, 4), (s, ?), (s, 3)} | {(n, 1), (n, 4), (s, ?), (s, 3)}",
                          "{(n, 1), (n, 4), (s, ?), (s, 3)} | {(n, 1), (n, 4), (s, 3)}",
                          "{(n, 1), (n, 4), (s, 3)} | {(n, 4), (s, 3)}"));
}

TEST(Solution, OfLiveVariables) {
  EXPECT_THAT(solved(liveVariables, "a := 1; input a; while a > b do { c := a; a := d }; print e"),
              ElementsAre("{b, d, e} | {b, d, e}", "{b, d, e} | {a, b, d, e}",
                          "{a, b, d, e} | {a, b, d, e}", "{a, b, d, e} | {b, d, e}",
                          "{b, d, e} | {a, b, d, e}", "{e} | ∅"));
}

TEST(Solution, OfAvailableExpressionsIsTheGreatest) {
  EXPECT_THAT(solved(availableExpressions, "p := a * b; q := c - 1; while p > 0 do c := c - 1"),
              ElementsAre("∅ | {a * b}", "{a * b} | {a * b, c - 1}", "{a * b} | {a * b}",
                          "{a * b} | {a * b}"));
}

TEST(Solution, OfVeryBusyExpressions) {
  EXPECT_THAT(solved(veryBusyExpressions, "if p > 0 then a := a + b else print a + b; q := a * 2"),
              ElementsAre("{a + b} | {a + b}", "{a + b} | {a * 2}", "{a + b, a * 2} | {a * 2}",
                          "{a * 2} | ∅"));
}

TEST(Solution, OfConstants) {
  EXPECT_THAT(solved(constants, "x := 6 * 7; if x < 0 then y := 1; if y = x then y := y / 5"),
              ElementsAre("x ↦ ⊤, y ↦ ⊤ | x ↦ 42, y ↦ ⊤", "x ↦ 42, y ↦ ⊤ | x ↦ 42, y ↦ ⊤", "⊥ | ⊥",
                          "x ↦ 42, y ↦ ⊤ | x ↦ 42, y ↦ ⊤", "x ↦ 42, y ↦ 42 | x ↦ 42, y ↦ 8"));
}

TEST(Solution, OfSigns) {
  EXPECT_THAT(
      solved(signs, "if x < 0 then x := x * x; x := x + 1"),
      ElementsAre("x ↦ {-, 0, +} | x ↦ {-, 0, +}", "x ↦ {-} | x ↦ {+}", "x ↦ {0, +} | x ↦ {+}"));
}

TEST(Solution, OfParity) {
  EXPECT_THAT(solved(parity, "if x % 2 = 0 then x := x / 2 else x := 3 * x + 1"),
              ElementsAre("x ↦ ⊤ | x ↦ ⊤", "x ↦ even | x ↦ ⊤", "x ↦ odd | x ↦ even"));
}

TEST(Solution, OfIntervalsIsExactForACountingLoop) {
  EXPECT_THAT(solved(intervals, "i := 0; while i < 10 do i := i + 1; print i"),
              ElementsAre("i ↦ [-∞, +∞] | i ↦ [0, 0]", "i ↦ [0, 10] | i ↦ [0, 10]",
                          "i ↦ [0, 9] | i ↦ [1, 10]", "i ↦ [10, 10] | i ↦ [10, 10]"));
}

TEST(Solution, OfIntervalsIsExactForLoopsInARowAndInANest) {
  for (const std::string source :
       {"i := 0; while i < 7 do i++; j := 9; while j > 4 do j--; skip",
        "i := 0; j := 4; repeat j := 0; while j < 4 do j++; i++ until i >= 7; skip",
        "requires j = 4; i := 20; while i > j + 3 do i := i - 1; skip"})
    EXPECT_EQ(solved(intervals, source).back(), "i ↦ [7, 7], j ↦ [4, 4] | i ↦ [7, 7], j ↦ [4, 4]");
}

TEST(Solution, KeepsALocalApartFromTheVariableThatItHides) {
  EXPECT_THAT(solved(constants, "x := 1; { newvar x := x + 1 in skip }; skip"),
              ElementsAre("x ↦ ⊤ | x ↦ 1", "x ↦ 1 | x ↦ 1, x' ↦ 2", "x ↦ 1, x' ↦ 2 | x ↦ 1, x' ↦ 2",
                          "x ↦ 1 | x ↦ 1"));
}

// Every interval with bounds among -∞, -3 … 3 and +∞, against the reference on members from -5
// to 5.
TEST(Ranges, HoldEveryResultOfEachOperator) {
  const auto bound = [](int n) { return std::abs(n) == 4 ? Bound{n / 4} : finite(n); };
  std::vector<std::pair<Range, std::vector<int>>> all;
  for (int low = -4; low < 4; ++low) {
    for (int high = std::max(low, -3); high <= 4; ++high) {
      auto& [range, members] = all.emplace_back(Range{bound(low), bound(high)}, std::vector<int>{});
      for (int n = -5; n <= 5; ++n) {
        if (range.meet(Range::only(n))) members.push_back(n);
      }
    }
  }
  const Names names;
  RecordedWorld world;
  for (int choice = 0; choice < 18; ++choice) {
    const auto op = static_cast<Operator>(choice % 6);
    const auto division = static_cast<Division>(choice / 6);
    const Primitives primitives(names, {{.division = division}, {}}, world);
    for (const auto& [right, rights] : all) {
      const bool divides = op == Operator::Divide || op == Operator::Remainder;
      if (divides ? right.meet(Range::only(0)).has_value() : op == Operator::Power && rights[0] < 0)
        continue;
      for (const auto& [left, lefts] : all) {
        const Range range = rangeOf(op, left, right, division);
        ASSERT_TRUE(!left.isSingle() || !right.isSingle() || range.isSingle());
        for (const int a : lefts) {
          for (const int b : rights) {
            mpz_class result;
            primitives.apply(op, a, b, {}, result);
            ASSERT_TRUE(range.low <= finite(result) && finite(result) <= range.high)
                << choice << ": " << a << ", " << b;
          }
        }
      }
    }
  }
}

}  // namespace
}  // namespace imp::test
