// Tests of small-step traces. The expected traces follow from the rules in docs/rules.md.
// Every rule of the core language appears in at least one trace.
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

std::string smallSteps(const std::string& source, const Lines& input = {}) {
  return traceOf(startSmallStep, source, input);
}

TEST(SmallStep, SkipIsTerminal) { EXPECT_EQ(smallSteps("skip"), ""); }

TEST(SmallStep, Sequence) {
  EXPECT_EQ(smallSteps("x := 1; y := x + 1; skip"), R"(
SEQ1 ASS: [skip]; y := x + 1; skip | x=1
SEQ2: [y := x + 1]; skip | x=1
SEQ1 ASS: [skip]; skip | x=1 y=2
SEQ2: skip | x=1 y=2)");
}

TEST(SmallStep, If) {
  EXPECT_EQ(smallSteps("if x = 0 then { if x > 0 then x := 1 }"), R"(
IF-T: [if x > 0 then x := 1]
IF-F: skip)");
}

TEST(SmallStep, While) {
  EXPECT_EQ(smallSteps("while x < 1 do { x := 1; y := 2 }"), R"(
WHILE-T: [x := 1]; y := 2; while x < 1 do { x := 1; y := 2 }
SEQ1 ASS: [skip]; y := 2; while x < 1 do { x := 1; y := 2 } | x=1
SEQ2: [y := 2]; while x < 1 do { x := 1; y := 2 } | x=1
SEQ1 ASS: [skip]; while x < 1 do { x := 1; y := 2 } | x=1 y=2
SEQ2: [while x < 1 do { x := 1; y := 2 }] | x=1 y=2
WHILE-F: skip | x=1 y=2)");
}

TEST(SmallStep, Repeat) {
  EXPECT_EQ(smallSteps("repeat skip until true"), R"(
REPEAT: [skip]; if true then skip else repeat skip until true
SEQ2: [if true then skip else repeat skip until true]
IF-T: skip)");
}

TEST(SmallStep, TheBinderCarriesTheLocalValue) {
  EXPECT_EQ(smallSteps("x := 5; newvar x := x + 1 in { x := -x; y := x }; skip"), R"(
SEQ1 ASS: [skip]; newvar x := x + 1 in { x := -x; y := x }; skip | x=5
SEQ2: newvar x := x + 1 in { [x := -x]; y := x }; skip | x=5
SEQ1 NEWVAR1 SEQ1 ASS: newvar x := -6 in { [skip]; y := x }; skip | x=5
SEQ1 NEWVAR1 SEQ2: newvar x := -6 in [y := x]; skip | x=5
SEQ1 NEWVAR1 ASS: [newvar x := -6 in skip]; skip | x=5 y=-6
SEQ1 NEWVAR2: [skip]; skip | x=5 y=-6
SEQ2: skip | x=5 y=-6)");
}

TEST(SmallStep, EachBinderOfOneNameHasItsOwnValue) {
  EXPECT_EQ(smallSteps("newvar x := 1 in newvar x := x + 1 in x := 3"), R"(
NEWVAR1 NEWVAR1 ASS: newvar x := 1 in [newvar x := 3 in skip]
NEWVAR1 NEWVAR2: [newvar x := 1 in skip]
NEWVAR2: skip)");
}

TEST(SmallStep, Labels) {
  EXPECT_EQ(smallSteps("input x; print x * x", {"-3"}), R"(
SEQ1 INPUT -3?: [skip]; print x * x | x=-3
SEQ2: [print x * x] | x=-3
PRINT 9!: skip | x=-3)");
}

TEST(SmallStep, Assert) {
  EXPECT_EQ(smallSteps("assert true"), "\nASSERT-T: skip");
  EXPECT_EQ(smallSteps("assert false"), "\nASSERT-F: err");
}

TEST(SmallStep, Errors) {
  EXPECT_EQ(smallSteps("x := 1 / 0; skip"), "\nSEQ-0 ASS-0: err");
  EXPECT_EQ(smallSteps("if 1 / 0 = 0 then skip"), "\nIF-0: err");
  EXPECT_EQ(smallSteps("while 1 / 0 = 0 do skip"), "\nWHILE-0: err");
  EXPECT_EQ(smallSteps("newvar x := 1 / 0 in skip"), "\nNEWVAR-0: err");
  EXPECT_EQ(smallSteps("newvar x := 1 in print x / 0"), "\nNEWVAR-1 PRINT-0: err");
  EXPECT_EQ(smallSteps("assert 1 / 0 = 0"), "\nASSERT-0: err");
  EXPECT_EQ(smallSteps("input x"), "\nINPUT-0: err");
  EXPECT_EQ(smallSteps("input x", {"3.5"}), "\nINPUT-0: err");
}

TEST(SmallStep, ALimitIsNoTransition) {
  const Program program = parsed("while true do skip");
  RecordedWorld world;
  const auto machine =
      startSmallStep(program, settingsOf(program, {.maxIterations = 0}), {}, world);
  EXPECT_FALSE(machine->step());
  EXPECT_EQ(shown(machine->stop()), "iterations at 1:1");
}

}  // namespace
}  // namespace imp::test
