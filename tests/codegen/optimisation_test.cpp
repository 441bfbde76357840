// Tests that each optimisation is applied where it should be. Whether the optimised code is correct
// is tested by the fuzzer and the file tests.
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
  std::size_t start = ir.find("define internal i32 @imp." + kind);
  start = std::min(start, ir.find("define internal preserve_nonecc { i64, i1 } @imp." + kind));
  return start == std::string::npos ? "" : ir.substr(start, ir.find("\n}", start) - start);
}

// The most speculative version of the outermost loop.
std::string firstLoop(const std::string& source) { return firstUnit("loop", source); }

TEST(Optimisation, ASpecialisedLoopChecksOverflowAndCallsNothing) {
  const std::string loop =
      firstLoop("input n; while n > 0 do { x := x * x + 1; n := n - 1 }; print x");
  EXPECT_THAT(loop, HasSubstr("with.overflow"));
  EXPECT_THAT(loop, testing::Not(HasSubstr("@imp_")));
}

TEST(Optimisation, ASearchLosesItsChecksAndIsVectorised) {
  const std::string loop = firstLoop(
      "input n; while a < n do { b := 0; while b < n do { if a * a + b * b < n * n then c := c + 1;"
      " b := b + 1 }; a := a + 1 }; print c");
  EXPECT_THAT(loop, testing::Not(HasSubstr("with.overflow")));
  EXPECT_THAT(loop, HasSubstr("<4 x i32>"));
}

TEST(Optimisation, ASpelledOutRemainderOfNaturalsIsUnsigned) {
  const std::string loop = firstLoop(
      "input a; input b; while b != 0 do { q := a / b; r := a - q * b; a := b; b := r }; print a");
  EXPECT_THAT(loop, HasSubstr("urem"));
  EXPECT_THAT(loop, testing::Not(HasSubstr("with.overflow")));
}

TEST(Optimisation, AnInvariantDivisorGetsAReciprocal) {
  EXPECT_THAT(
      firstLoop("input m; input n; while n > 0 do { f := (f * n + 1) % m; n := n - 1 }; print f"),
      HasSubstr("udiv i64 -1"));
}

TEST(Optimisation, ALongBodyRunsOnWords) {
  const std::string group = firstUnit(
      "group", "input n; while n > 0 do { " + repeated("x := x * y + n; ", 500) + "n := n - 1 }");
  ASSERT_FALSE(group.empty());
  EXPECT_THAT(group, HasSubstr("with.overflow"));
  EXPECT_THAT(group, testing::Not(HasSubstr("@imp_")));
}

TEST(Optimisation, ALongBodyKeepsItsVariablesInRegisters) {
  const std::string loop = firstLoop("input n; while n > 0 do { " +
                                     repeated("x := (x * 3 + n) % 1009; ", 300) + "n := n - 1 }");
  ASSERT_FALSE(loop.empty());
  EXPECT_THAT(loop, testing::Not(HasSubstr("call i32 @imp.")));
}

TEST(Optimisation, ARemainderByTwoToThe64IsAProductOfWords) {
  const std::string loop = firstLoop(
      "input n; h := 7; for i := 1 to n do h := (h * 6364136223846793005 + i) % 2 ^ 64; print h");
  EXPECT_THAT(loop, HasSubstr("mul i64"));
  EXPECT_THAT(loop, testing::Not(HasSubstr("mul i128")));
}

TEST(Optimisation, SignedBoundsGetAGuardToo) {
  const std::string ir = irOf("input a; input b; for x := a to b do if x * x * x < a then print x");
  EXPECT_THAT(ir, HasSubstr("65535"));
}

TEST(Optimisation, AChainOfTestsIsASwitch) {
  std::string chain;
  for (int value = 0; value < 150; ++value)
    chain += "if s = " + std::to_string(value) + " then print s * n else ";
  EXPECT_THAT(firstLoop("input n; while n > 0 do { s := n % 200; n := n - 1; " + chain + "skip }"),
              HasSubstr("switch"));
}

TEST(Optimisation, ATailCallIsAJump) {
  const std::string procedure =
      firstUnit("procedure.f.v0",
                "proc f(a, b) { if b = 0 then return a; return f(b, a % b) } print f(x, y)");
  ASSERT_FALSE(procedure.empty());
  EXPECT_THAT(procedure, testing::Not(HasSubstr("call { i64, i1 }")));
}

TEST(Optimisation, EqualCallsOfAPureProcedureAreMadeOnce) {
  const auto fibonacci = [](const std::string& effect) {
    return "proc f(n) { if n < 2 then { " + effect + "; return n }; return f(n - 1) + f(n - 2) } ";
  };
  // The rules make 10^12 calls.
  EXPECT_EQ(runImp({"run", "-e", fibonacci("skip") + "print f(57)"}).output, "365435296162\n");
  EXPECT_EQ(runImp({"run", "-e", fibonacci("c := c + 1") + "print f(20); print c"}).output,
            "6765\n10946\n");
  EXPECT_THAT(irOf(fibonacci("print n") + "print f(9)"), testing::Not(HasSubstr("imp-pure")));
}

TEST(Optimisation, ANeighbourFromTheLastIterationEntersAMinimumLast) {
  const std::string loop = firstLoop(
      "proc min(a, b) { return a < b ? a : b } input n; array d[n]; array a[n]; array b[n];"
      "for j := 1 to n - 1 do d[j] := min(min(a[j], d[j - 1]), b[j]); print d[0];"
      "for j := 0 to n - 1 do { input x; a[j] := x % 99; b[j] := x % 999 }");
  // `b[j]` goes into the first of the two minima.
  EXPECT_FALSE(
      matchesOf(loop, R"(b\.elements.*\n.*\n *(%\d+) = .*\n.*smin.*\1\)\n.*smin)").empty());
}

TEST(Optimisation, TheCheckingModeRecursesAsDeepAsTheOthers) {
  EXPECT_EQ(runImp({"run", "--check-ranges", "-e",
                    "proc f(n) { if n = 0 then return 0; return f(n - 1) + n % 2 } print f(99998)"})
                .output,
            "49999\n");
}

TEST(Optimisation, KnownElementsNeedNoCheckOfTheirProduct) {
  const std::string loop =
      firstLoop("array a[9]; for i := 0 to 8 do { a[i] := i * n % 97; print a[i] * a[0] }");
  ASSERT_FALSE(loop.empty());
  EXPECT_THAT(loop, testing::Not(HasSubstr("smul.with.overflow")));
}

TEST(Optimisation, ALoopOverAnArrayTestsItsBoundsOnce) {
  EXPECT_THAT(firstLoop("input n; array a[99]; for i := 0 to n do a[i] := 0"),
              HasSubstr("llvm.memset"));
}

// No run could take these iterations one at a time.
TEST(Optimisation, AClosedFormIsExactAndStopsWhereTheLoopWould) {
  const std::string sum = "n := 10 ^ 30; while i < n do { i := i + 1; s := s + i }; print s";
  EXPECT_EQ(runImp({"run", "-e", sum}).output,
            "5" + std::string(29, '0') + "5" + std::string(29, '0') + "\n");
  const ChildResult cut = runImp({"run", "-e", sum, "--state", "--max-iterations=2000000000000"});
  EXPECT_EQ(cut.status, 5);
  EXPECT_THAT(cut.output, testing::AllOf(HasSubstr("i = 2000000000000\n"),
                                         HasSubstr("s = 2000000000001000000000000\n")));
}

TEST(Optimisation, EveryVersionOfAProcedureMeetsTheDepthLimitAtTheSameCall) {
  for (const char* body :
       {"return f(n - 1) + f(0)", "return f(n - 1)", "c++; return 1 + f(n - 1)"}) {
    const std::string source =
        std::string("proc f(n) { if n = 0 then return 1; ") + body + " } print f(k) > 0";
    for (const int depth : {40, 100'000}) {
      const std::string limit = "--max-depth=" + std::to_string(depth);
      EXPECT_EQ(runImp({"run", "-e", source, limit, "k=" + std::to_string(depth - 1)}).output,
                "1\n")
          << body;
      EXPECT_EQ(runImp({"run", "-e", source, limit, "k=" + std::to_string(depth)}).status, 5)
          << body;
    }
  }
}

TEST(Optimisation, TheCheckingModeTestsRanges) {
  const Program program = parsed("input n; while n > 0 do { print n % 7; n := n - 1 }");
  EXPECT_THAT(codegen::compile(program, {}, {.level = 1, .tuning = {.checksRanges = true}},
                               codegen::Output::Llvm),
              HasSubstr("@imp_wrong_range"));
  EXPECT_THAT(codegen::compile(program, {}, {.level = 1}, codegen::Output::Llvm),
              testing::Not(HasSubstr("@imp_wrong_range")));
}

TEST(Optimisation, BigUpdatesAreFused) {
  EXPECT_THAT(irOf("x := x + y * z", 0), HasSubstr("@imp_add_product"));
}

TEST(Optimisation, NothingPromisesThatALoopEnds) {
  const std::string ir = irOf("while true do skip", 3);
  EXPECT_THAT(ir, HasSubstr("asm sideeffect"));
  EXPECT_THAT(ir, testing::Not(HasSubstr("llvm.loop.mustprogress")));
}

TEST(Optimisation, OnlyALoopThatMayNotEndHasABarrier) {
  EXPECT_THAT(firstLoop("input n; while n != 1 do n := n / 2"), HasSubstr("asm sideeffect"));
  const std::string counted = firstLoop("input n; for i := 1 to n do print i");
  ASSERT_FALSE(counted.empty());
  EXPECT_THAT(counted, testing::Not(HasSubstr("asm sideeffect")));
}

TEST(Optimisation, AProcedureThatMayNotEndIsNotSaidToHaveNoEffect) {
  const std::string procedure = irOf(
      "proc f(n) { while n < 0 do n := n % 2; if n < 2 then return n; return f(n - 1) + f(n - 2) } "
      "input k; print f(k)");
  EXPECT_THAT(procedure, HasSubstr("asm sideeffect"));
  for (const std::string& attributes :
       matchesOf(procedure, "attributes #[0-9]+ = (.*imp-procedure.*)"))
    EXPECT_THAT(attributes,
                testing::Not(testing::AnyOf(HasSubstr("memory("), HasSubstr("willreturn"))));
}

// A long body is cut into groups, and a cut may fall between the two steps that make the array.
TEST(Optimisation, ALocalArrayMayStandAtAnyPlaceInAGroup) {
  for (std::size_t count = 56; count < 64; ++count) {
    const std::string source =
        "proc f(n) { if n > 0 then f(n - 1); for j := 1 to 2 do { x := 2 ^ 200;" +
        repeated("w := 1;", count) + "array t[3]; t[0] := x; y := y + t[0] / x } } f(1); print y";
    const ChildResult result = runImp({"run", "--threshold", "largest-function=120", "-e", source});
    EXPECT_EQ(std::pair(result.status, result.output), std::pair(0, std::string("4\n"))) << count;
  }
}

// LLVM's time grows with the square of the side exits in one function.
TEST(Optimisation, EveryKindOfSideExitCountsTowardsTheLimit) {
  for (const std::string line :
       {"x := a[x];", "a[x] := n;", "input x;", "assert x != n;", "x := n / (x - 1);", "f(x);"}) {
    const auto hasVersion = [&](const std::string& kind, const std::string& source) {
      const Program program =
          parsed("proc f(y) { print y } input n; input x; array a[n]; a[0] := x;" + source);
      return codegen::compile(program, {}, {.level = 1, .tuning = {.disabledPasses = {"inlining"}}},
                              codegen::Output::Llvm)
                 .find("@imp." + kind) != std::string::npos;
    };
    for (const std::size_t count : {20, 450}) {
      const std::string body = repeated(line, count);
      EXPECT_EQ(hasVersion("loop", "while i < n do {" + body + "i := i + 1 }"), count == 20)
          << line;
      EXPECT_EQ(hasVersion("procedure.g.v0", "proc g() {" + body + "} g()"), count == 20) << line;
    }
  }
}

TEST(Optimisation, MemoryIsLinearInTheCallersOfAProcedureWithManyGlobals) {
  const auto peakAt = [](int count) {
    std::string setter = "proc set() {";
    std::string callers;
    for (int number = 0; number < count; ++number) {
      setter += "v" + std::to_string(number) + " := 1;";
      callers += "proc p" + std::to_string(number) + "() { set() }\n";
    }
    const ChildResult result = runImp({"run", "-"}, setter + "}" + callers + "p0(); print v1");
    EXPECT_EQ(result.output, "1\n");
    return result.peakKilobytes;
  };
  EXPECT_LE(peakAt(4'000), 12 * peakAt(400));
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
