// That each optimisation takes place. The fuzzer and the file tests see that it is right.
#include <gmock/gmock.h>

#include "codegen/compiler.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

std::string irOf(const std::string& source, int level = 2) {
  return codegen::compile(parsed(source), {}, {.level = level}, codegen::Output::Llvm);
}

// Empty if there is no unit of that kind.
std::string firstUnit(const std::string& kind, const std::string& source) {
  const std::string ir = irOf(source);
  const std::size_t start = ir.find("define internal i32 @imp." + kind);
  return start == std::string::npos ? "" : ir.substr(start, ir.find("\n}", start) - start);
}

// The most hopeful version of the outermost loop.
std::string firstWordLoop(const std::string& source) { return firstUnit("words", source); }

TEST(Optimisation, AWordLoopChecksOverflowAndCallsNothing) {
  const std::string loop =
      firstWordLoop("input n; while n > 0 do { x := x * x + 1; n := n - 1 }; print x");
  EXPECT_THAT(loop, HasSubstr("with.overflow"));
  EXPECT_THAT(loop, testing::Not(HasSubstr("@imp_")));
}

TEST(Optimisation, ASearchLosesItsChecksAndIsVectorised) {
  const std::string loop = firstWordLoop(
      "input n; while a < n do { b := 0; while b < n do { if a * a + b * b < n * n then c := c + 1;"
      " b := b + 1 }; a := a + 1 }; print c");
  EXPECT_THAT(loop, testing::Not(HasSubstr("with.overflow")));
  EXPECT_THAT(loop, HasSubstr("<4 x i32>"));
}

TEST(Optimisation, ASpelledOutRemainderOfNaturalsIsUnsigned) {
  const std::string loop = firstWordLoop(
      "input a; input b; while b != 0 do { q := a / b; r := a - q * b; a := b; b := r }; print a");
  EXPECT_THAT(loop, HasSubstr("urem"));
  EXPECT_THAT(loop, testing::Not(HasSubstr("with.overflow")));
}

TEST(Optimisation, ASteadyDivisorGetsAReciprocal) {
  EXPECT_THAT(firstWordLoop(
                  "input m; input n; while n > 0 do { f := (f * n + 1) % m; n := n - 1 }; print f"),
              HasSubstr("udiv i64 -1"));
}

TEST(Optimisation, ALongBodyRunsOnWords) {
  const std::string group = firstUnit(
      "group", "input n; while n > 0 do { " + repeated("x := x * y + n; ", 500) + "n := n - 1 }");
  ASSERT_FALSE(group.empty());
  EXPECT_THAT(group, HasSubstr("with.overflow"));
  EXPECT_THAT(group, testing::Not(HasSubstr("@imp_")));
}

TEST(Optimisation, BigUpdatesAreFused) {
  EXPECT_THAT(irOf("x := x + y * z", 0), HasSubstr("@imp_add_product"));
}

TEST(Optimisation, NothingPromisesThatALoopEnds) {
  const std::string ir = irOf("while true do skip", 3);
  EXPECT_THAT(ir, HasSubstr("llvm.sideeffect"));
  EXPECT_THAT(ir, testing::Not(HasSubstr("llvm.loop.mustprogress")));
}

TEST(Optimisation, CodeGrowsLinearlyWithNesting) {
  const auto sizeAt = [](std::size_t depth) {
    return irOf("input n;" + repeated("newvar i := n in while i > 0 do { i := i - 1; ", depth) +
                "s := s + 1" + repeated("}", depth))
        .size();
  };
  EXPECT_LT(sizeAt(100), 2 * sizeAt(50));
}

}  // namespace
}  // namespace imp::test
