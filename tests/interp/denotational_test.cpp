// Approximants worked out from the equations in docs/semantics.md.
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

std::string approximant(const std::string& source, std::uint64_t n) {
  const Program program = parsed(source);
  RecordedWorld world;
  const auto meaning = approximate(program, settingsOf(program), zeros(program), world, n);
  return meaning ? shown(*meaning, program.names, world) : world.output + "⊥";
}

TEST(Denotational, WithoutALoopEveryApproximantIsTheMeaning) {
  EXPECT_EQ(approximant("x := 1; if x = 0 then while true do skip", 0), "ends x=1");
}

TEST(Denotational, WhileNeedsOneMoreThanItsIterations) {
  EXPECT_EQ(approximant("while false do skip", 0), "⊥");
  EXPECT_EQ(approximant("while false do skip", 1), "ends");
  EXPECT_EQ(approximant("while x < 3 do x := x + 1", 3), "⊥");
  EXPECT_EQ(approximant("while x < 3 do x := x + 1", 4), "ends x=3");
}

TEST(Denotational, RepeatNeedsAsManyAsItsIterations) {
  EXPECT_EQ(approximant("repeat x := x + 1 until x = 3", 2), "⊥");
  EXPECT_EQ(approximant("repeat x := x + 1 until x = 3", 3), "ends x=3");
}

TEST(Denotational, EachEntryToALoopHasTheWholeApproximant) {
  const std::string source = "while x < 2 do { x := x + 1; y := 0; while y < 3 do y := y + 1 }";
  EXPECT_EQ(approximant(source, 3), "⊥");
  EXPECT_EQ(approximant(source, 4), "ends x=2 y=3");
}

TEST(Denotational, LiftingIsStrict) {
  EXPECT_EQ(approximant("while true do print 1; print 2", 2), "1\n1\n⊥");
  EXPECT_EQ(approximant("newvar x := 1 in while true do skip; assert false", 9), "⊥");
  EXPECT_EQ(approximant("repeat while true do skip until 1 / 0 = 0", 9), "⊥");
}

TEST(Denotational, AnErrorIsNotBottom) {
  EXPECT_EQ(approximant("while true do { x := x + 1; assert x < 2 }", 1), "⊥");
  EXPECT_EQ(approximant("while true do { x := x + 1; assert x < 2 }", 2), "assert at 1:29 x=2");
}

}  // namespace
}  // namespace imp::test
