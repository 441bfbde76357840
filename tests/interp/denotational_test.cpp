// Tests of the approximants Γⁿ(⊥). The expected values follow from the equations in docs/rules.md.
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

std::string approximant(const std::string& source, std::uint64_t n) {
  const Program program = parsed(source);
  RecordedWorld world;
  const auto meaning = approximate(program, settingsOf(program), zeros(program), world, n);
  return meaning ? shown(*meaning, program.names, world) : world.output + "⊥";
}

// Checks that approximant n is the first that is not ⊥, and that it gives `meaning`.
void expectFirstDefinedAt(std::uint64_t n, const std::string& source, const std::string& meaning) {
  EXPECT_EQ(approximant(source, n - 1), "⊥") << source;
  EXPECT_EQ(approximant(source, n), meaning) << source;
}

TEST(Denotational, WithoutALoopEveryApproximantIsTheMeaning) {
  EXPECT_EQ(approximant("x := 1; if x = 0 then while true do skip", 0), "ends x=1");
}

TEST(Denotational, WhileNeedsOneMoreThanItsIterations) {
  expectFirstDefinedAt(1, "while false do skip", "ends");
  expectFirstDefinedAt(4, "while x < 3 do x := x + 1", "ends x=3");
}

TEST(Denotational, RepeatNeedsAsManyAsItsIterations) {
  expectFirstDefinedAt(3, "repeat x := x + 1 until x = 3", "ends x=3");
}

TEST(Denotational, EachEntryToALoopHasTheWholeApproximant) {
  const std::string source = "while x < 2 do { x := x + 1; y := 0; while y < 3 do y := y + 1 }";
  expectFirstDefinedAt(4, source, "ends x=2 y=3");
}

TEST(Denotational, LiftingIsStrict) {
  EXPECT_EQ(approximant("while true do print 1; print 2", 2), "1\n1\n⊥");
  EXPECT_EQ(approximant("newvar x := 1 in while true do skip; assert false", 9), "⊥");
  EXPECT_EQ(approximant("repeat while true do skip until 1 / 0 = 0", 9), "⊥");
}

TEST(Denotational, AnErrorIsNotBottom) {
  expectFirstDefinedAt(2, "while true do { x := x + 1; assert x < 2 }", "assert at 1:29 x=2");
}

}  // namespace
}  // namespace imp::test
