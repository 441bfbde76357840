// Tests the transfer functions of range analysis exhaustively on small ranges. For every value in
// the operands' ranges, the reference interpreter's result must lie in the computed range.
#include <gtest/gtest.h>

#include "codegen/analysis/range_analysis.h"
#include "codegen/mir/builder.h"
#include "codegen/plan/translator.h"
#include "interp/big_step.h"
#include "tests/codegen/analysis/holding.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace codegen;

// A range with no bound on one side is tried up to one past `limit`.
std::vector<Range> smallRanges(int limit) {
  std::vector<Range> all;
  for (int low = -limit - 1; low <= limit; ++low) {
    for (int high = std::max(low, -limit); high <= limit + 1; ++high) {
      all.push_back({low < -limit ? -unbounded : low, high > limit ? unbounded : high});
    }
  }
  return all;
}

// The values of x, y and z after the command, from each x and y on which it ends normally.
using Table = std::map<std::pair<int, int>, State>;

Table tableOf(const Program& program, const Settings& settings, int limit) {
  Table table;
  for (int x = -limit - 1; x <= limit + 1; ++x) {
    for (int y = -limit - 1; y <= limit + 1; ++y) {
      RecordedWorld world;
      const Outcome outcome = runBigStep(program, settings, State{x, y, 0}, world);
      if (!outcome.stop) table[{x, y}] = outcome.state;
    }
  }
  return table;
}

void checkEveryRange(const std::string& command, int limit, const Semantics& semantics = {}) {
  const Program program = parsed("x := x; y := y; z := z; " + command);
  const auto plan = makePlan(program, {semantics, {}});
  const Step whole{.action = Action::Group, .body = plan->body, .weight = 100};
  const Region region(whole);
  const Table table = tableOf(program, plan->settings, limit);
  const std::vector<Range> ranges = smallRanges(limit);
  for (const Range& a : ranges) {
    for (const Range& b : ranges) {
      std::vector<Range> entry(region.size(), {0, 0});
      entry[0] = a;
      entry[1] = b;
      codegen::mir::Function function =
          codegen::mir::build(*plan, region, nullptr, {codegen::mir::Arithmetic::Exact, entry});
      const auto exit = inferRanges(function, {.input = {}});
      for (const auto& [start, state] : table) {
        if (!a.has(start.first) || !b.has(start.second)) continue;
        bool isHeld = exit.has_value();
        for (std::size_t index = 0; isHeld && index < 3; ++index)
          isHeld = (*exit)[index].has(state[index].get_si());
        if (!isHeld) FAIL() << command << " from x = " << start.first << ", y = " << start.second;
      }
    }
  }
}

TEST(Transfer, EachOperatorHoldsEveryResult) {
  for (const std::string value : {"-x", "x + y", "x - y", "x * y", "x * x"})
    checkEveryRange("z := " + value, 4);
  for (const Division division : {Division::Truncate, Division::Floor, Division::Euclid}) {
    for (const ZeroDivision byZero : {ZeroDivision::Trap, ZeroDivision::Zero}) {
      checkEveryRange("z := x / y", 4, {division, byZero});
      checkEveryRange("z := x % y", 4, {division, byZero});
    }
  }
}

TEST(Transfer, EachTestKeepsEveryStateThatPassesIt) {
  for (const std::string relation : {" = ", " != ", " < ", " <= ", " > ", " >= "}) {
    for (const std::string left : {"x", "-x", "x * x", "x * -2"})
      checkEveryRange(std::string("assert ").append(left).append(relation) + "y", 2);
    for (const std::string left : {"x + y", "x - y", "x * y"})
      checkEveryRange(std::string("assert ").append(left).append(relation) + "2", 2);
    checkEveryRange("assert not (x" + relation + "1 and y < 1) or x = y", 2);
    checkEveryRange("assert x" + relation + "y; z := y - x", 2);
    checkEveryRange("assert x" + relation + "y; z := x * 5 / y", 2);
  }
}

TEST(Transfer, ALoopHoldsEveryWayOut) {
  for (const char* loop :
       {"while x < 3 do { z := z + y; x := x + 1 }", "while x > y do { z := 1 - z; x := x - 2 }",
        "repeat z := z - x; y := y + 2 until y >= 1",
        "while x < y do { x := x + 1; y := y - 1; z := y - x }"})
    checkEveryRange(loop, 2);
}

}  // namespace
}  // namespace imp::test
