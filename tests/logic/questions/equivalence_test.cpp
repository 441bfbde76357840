// Pairs of programs that the prover must prove equivalent, such as a loop and its unfolding, and
// pairs that it must tell apart, often on a single input.
#include "logic/questions/equivalence.h"

#include <gmock/gmock.h>

#include "tests/logic/meaning.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace logic;

struct Pair {
  std::string name, left, right;
  std::optional<std::vector<std::string>> compared = {};
};

Verdict verdictOn(const Pair& pair, double seconds = proofSeconds) {
  const Program left = parsed(pair.left);
  const Program right = parsed(pair.right);
  return decideEquivalence({left, resolve(left.pinned)}, {right, resolve(right.pinned)},
                           pair.compared, seconds)
      .verdict;
}

Pair unfolding(const std::string& name, const std::string& condition, const std::string& body) {
  const std::string loop = "while " + condition + " do { " + body + " }";
  return {name, loop, "if " + condition + " then { " + body + "; " + loop + " } else skip"};
}

const std::string summing = "while i < n do { i := i + 1; s := s + i }";
const std::string powering = "while k > 0 do { k := k - 1; p := p * b }";

const std::vector<Pair> equivalent{
    unfolding("Unfolding", "x > 0", "y := y + x; x := x - 1"),
    unfolding("UnfoldingAProduct", "n != 0", "f := f * n; n := n - 1"),
    unfolding("UnfoldingWithLabels", "x != 0", "print 10 / x; input x"),
    unfolding("UnfoldingANest", "k > 0", summing + "; k := k - 1; i := k"),
    unfolding("UnfoldingCollatz", "n != 1", "if n % 2 = 0 then n := n / 2 else n := 3 * n + 1"),
    {"Associativity", "{ input n; " + summing + " }; print s / n",
     "input n; { " + summing + "; print s / n }"},
    {"Distribution", "if x > 0 then y := x * x else y := 1 / z; print y",
     "if x > 0 then { y := x * x; print y } else { y := 1 / z; print y }"},
    {"DistributionOfALoop", "if b > 0 then s := 1 else s := 2; " + summing,
     "if b > 0 then { s := 1; " + summing + " } else { s := 2; " + summing + " }"},
    {"RenamedLocal", "newvar t := x in { x := y; y := t }", "newvar u := x in { x := y; y := u }"},
    {"RenamedLocalInALoop", "newvar i := n in while i > 0 do { p := p * i; i := i - 1 }",
     "newvar j := n in while j > 0 do { p := p * j; j := j - 1 }"},
    {"SwapWithNoTemporary",
     "t := x; x := y; y := t",
     "x := x + y; y := x - y; x := x - y",
     {{"x", "y"}}},
    {"CountingTheOtherWay",
     "i := 0; while i < n do { i := i + 1; s := s + 2 }",
     "j := n; while j > 0 do { s := s + 2; j := j - 1 }",
     {{"s"}}},
    {"ReorderedLoops", summing + ";" + powering, powering + ";" + summing},
    {"RepeatAsWhile", "repeat x := x * y; n := n - 1 until n = 0",
     "x := x * y; n := n - 1; while not n = 0 do { x := x * y; n := n - 1 }"},
    {"RepeatWithLabels", "repeat input x; print x * x until x = 0",
     "input x; print x * x; while x != 0 do { input x; print x * x }"},
    {"BodyTwice", "while x > 0 do x := x - y",
     "while x > 0 do { x := x - y; if x > 0 then x := x - y }"},
    {"StrengthReduction", "i := 0; while i < n do { print 5 * i + c; i := i + 1 }",
     "i := 0; newvar v := c in while i < n do { print v; v := v + 5; i := i + 1 }"},
    {"LoopAndClosedForm", "while x > 0 do x := x - 1", "if x > 0 then x := 0"},
    {"BothDiverge", "while true do skip", "while true do x := x + 1"},
    {"BothFail", "x := 1 / 0", "assert false"},
};

const std::vector<Pair> different{
    {"OneInputInVeryMany", "input x; print x",
     "input x; print x + 1 / (1 + (x - 73914628051) * (x - 73914628051))"},
    {"OneInputByATest", "input x; print 0",
     "input x; if 3 * x = 219743884153 + 2 then print 1 else print 0"},
    {"OnlyATrap", "x := 0", "x := 0 * (1 / (y - 123456789))"},
    {"StrictAndShortCircuit", "if y != 0 and x / y > 1 then skip",
     "// imp: logic=short-circuit\nif y != 0 and x / y > 1 then skip"},
    {"Rounding", "x := x / 2", "// imp: division=floor\nx := x / 2"},
    {"OrderOfLabels", "input x; print 1", "print 1; input x"},
    {"ATemporary", "t := x; x := y; y := t", "x := x + y; y := x - y; x := x - y"},
    {"CapturedLocal", "newvar t := 1 in x := t + u", "newvar u := 1 in x := u + u"},
    {"RepeatRunsOnce", "while x > 0 do x := x - 1", "repeat x := x - 1 until x <= 0"},
    {"DependentLoops", summing + "; while n > 0 do n := n - 1",
     "while n > 0 do n := n - 1;" + summing},
    {"LateOutput", "i := 0; while i < n do { i := i + 1; print i }",
     "i := 0; while i < n do { i := i + 1; if i != 20000 then print i }"},
    {"Divergence", "skip", "while true do skip"},
    {"DivergenceBelowZero", "x := 0", "while x != 0 do x := x - 1"},
    {"DivergenceOnOneValue", "skip", "while x = 98765432101 do skip"},
    {"DivergenceAndError", "assert false", "while true do skip"},
    {"DivergenceBeforeOutput", "while true do print 1", "while true do skip"},
};

class EquivalentPair : public testing::TestWithParam<Pair> {};
class DifferentPair : public testing::TestWithParam<Pair> {};

TEST_P(EquivalentPair, IsProved) { EXPECT_EQ(verdictOn(GetParam()), Verdict::Proved); }
TEST_P(DifferentPair, IsRefuted) { EXPECT_EQ(verdictOn(GetParam()), Verdict::Refuted); }

std::string nameOf(const testing::TestParamInfo<Pair>& info) { return info.param.name; }

INSTANTIATE_TEST_SUITE_P(Equivalence, EquivalentPair, testing::ValuesIn(equivalent), nameOf);
INSTANTIATE_TEST_SUITE_P(Equivalence, DifferentPair, testing::ValuesIn(different), nameOf);

// The search for a difference cannot get this far, so only the proof's own care is tested.
TEST(Equivalence, IsNotClaimedWhenDivergenceComesLate) {
  const std::string late = "i := 0; while i < 1000000000000 do i := i + 1;";
  EXPECT_NE(verdictOn({"", late, late + "while i > 0 do skip"}, 2), Verdict::Proved);
}

TEST(Equivalence, IsNotDeniedBecauseARunIsLong) {
  EXPECT_EQ(verdictOn({"", "i := 1000000000000", "i := 0; while i < 1000000000000 do i := i + 1"}),
            Verdict::Proved);
}

}  // namespace
}  // namespace imp::test
