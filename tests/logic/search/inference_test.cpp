// Tests invariant inference and the search for counterexamples, on programs that have a single
// linear loop and no written invariant. Whether each program is correct is model-labelled.
#include <gmock/gmock.h>

#include "logic/questions/verification.h"
#include "tests/logic/meaning.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace logic;

struct LoopCase {
  std::string name, source;
};

const std::vector<LoopCase> right{
    {"CountUp", "i := 0; while i < 100000 do i := i + 1; assert i = 100000"},
    {"CountDown", "requires n >= 0; while n > 0 do n := n - 1; assert n = 0"},
    {"CountToInput", "input n; i := 0; while i < n do i := i + 1; if n > 0 then assert i = n"},
    {"Transfer",
     "requires a >= 0; ensures b = old(a) + old(b); "
     "while a != 0 do { a := a - 1; b := b + 1 }"},
    {"ThreeForOne",
     "i := 0; j := 0; while i < 50000 do { i := i + 1; j := j + 3 }; "
     "assert j = 150000"},
    {"StepOfTwo", "i := 0; while i < 99999 do i := i + 2; assert i = 100000"},
    {"StepOfSeven", "i := 3; while i < n do i := i + 7; assert i % 7 = 3"},
    {"StaysOdd", "x := 1; input c; while c != 0 do { x := x - 2; input c }; assert x != -1000"},
    {"Meeting",
     "lo := 0; hi := 20000; while lo < hi do { lo := lo + 3; hi := hi - 1 }; "
     "assert hi = 15000"},
    {"Triangle", "s := 1; i := 0; while i < 100000 do { s := s + i; i := i + 1 }; assert s >= i"},
    {"EitherPile",
     "requires n >= 0; a := 0; b := 0; i := 0; while i < n do { input c; "
     "if c > 0 then a := a + 1 else b := b + 1; i := i + 1 }; assert a + b = n"},
    {"UnevenPiles",
     "requires n >= 0; a := 0; b := 0; i := 0; while i < n do { input c; "
     "if c = 0 then { a := a + 1; b := b + 4 } else { a := a + 3; b := b + 2 }; "
     "i := i + 1 }; assert a + b = 5 * n"},
    {"Saturating",
     "requires n > 0; k := 0; input c; while c != 0 do { input d; if d != 0 then "
     "{ if k != n then k := k + 1 } else if k = n then k := 1; input c }; "
     "assert 0 <= k and k <= n"},
    {"Ring",
     "k := 0; input c; while c != 0 do { if k = 4095 then k := 0 else k := k + 1; "
     "input c }; assert k < 4096"},
    {"RunningMaximum",
     "input m; first := m; i := 0; while i < n do { input v; "
     "if v > m then m := v; i := i + 1 }; assert m >= first"},
    {"LastIndex",
     "i := 0; m := 0; while i < n do { input c; if c != 0 then m := i; i := i + 1 }; "
     "if n > 0 then assert m < n"},
    {"TwoPhases",
     "x := 0; y := 5000; while x < 10000 do { x := x + 1; "
     "if x > 5000 then y := y + 1 }; assert y = 10000"},
    {"UpThenDown",
     "t := 0; h := 0; while t < 2000 do { if t < 1000 then h := h + 1 "
     "else h := h - 1; t := t + 1 }; assert h = 0"},
    {"Lock",
     "held := 1; x := y; while x != z do { input c; if c != 0 then { held := 1; x := z } "
     "else { held := 0; x := z; z := z + 1 } }; assert held = 1"},
    {"Toggle", "f := 0; i := 0; while i < 100000 do { f := 1 - f; i := i + 1 }; assert f = 0"},
    {"Catching", "x := -15000; while x < 0 do { x := x + y; y := y + 1 }; assert y > 0"},
    {"BoundedGap",
     "requires 0 <= x and x <= 3 and 0 <= y and y <= 3; input c; while c != 0 do "
     "{ x := x + 5; y := y + 5; input c }; if y = 0 then assert x != 5"},
    {"EqualCopies",
     "i := a; j := b; while a != 0 do { a := a - 1; b := b - 1 }; "
     "if i = j then assert b = 0"},
    {"Trailing",
     "i := 1; while i <= n do { last := n - i; i := i + 1 }; "
     "if n > 0 then assert last = 0"},
    {"SafeDivisor", "d := 1; i := 0; while i < n do { q := 1000 / d; d := d + 2; i := i + 1 }"},
    {"Halving", "requires x >= 1; while x > 1 do x := x / 2; assert x = 1"},
    {"Repeat",
     "i := 0; s := 0; repeat i := i + 1; s := s + 2 until i >= 70000; "
     "assert s = 140000"},
    {"Local",
     "s := 0; newvar i := 0 in while i < 5000 do { i := i + 1; s := s + 4 }; "
     "assert s = 20000"},
    {"Fibonacci",
     "a := 0; b := 1; input c; while c != 0 do { t := a + b; a := b; b := t; "
     "input c }; assert b >= a and b > 0"},
    {"Stock",
     "in' := 0; out := 0; level := 0; input c; while c != 0 do { if c > 0 then "
     "{ in' := in' + 1; level := level + 1 } else if level > 0 then "
     "{ out := out + 1; level := level - 1 }; input c }; assert out <= in'"},
    {"Subtracting",
     "requires a > 0 and b > 0; while a != b do if a > b then a := a - b "
     "else b := b - a; assert a > 0"},
    {"Flagged",
     "i := 0; j := 0; while i < 1000 do { i := i + 1; if flag > 0 then j := j + 2 }; "
     "if flag > 0 then assert j = 2000"},
    {"Measured",
     "requires k > 0; i := 0; while i < n decreases n - i do { i := i + k; k := k + 1 }"},
};

const std::vector<LoopCase> wrong{
    {"OffByOne", "i := 0; while i <= 100000 do i := i + 1; assert i = 100000"},
    {"NegativeBound", "i := 0; while i < n do i := i + 1; assert i = n"},
    {"Overshoots", "i := 0; while i < 100000 do i := i + 3; assert i = 100000"},
    {"OneBadLength", "input n; i := 0; while i < n do i := i + 1; assert i != 77777"},
    {"ManyYeses", "k := 0; input c; while c != 0 do { k := k + 1; input c }; assert k < 50000"},
    {"ExactlySoMany", "k := 0; input c; while c != 0 do { k := k + 1; input c }; assert k != 1234"},
    {"AlwaysOneBranch",
     "a := 0; i := 0; while i < 1000 do { input c; if c != 0 then a := a + 1; "
     "i := i + 1 }; assert a < 1000"},
    {"Combination",
     "s := 0; i := 0; while i < 3 do { input c; if c = 4711 + 13 * i then "
     "s := s + 1; i := i + 1 }; assert s < 3"},
    {"LatePhase",
     "x := 0; y := 5000; while x < 10000 do { x := x + 1; "
     "if x >= 5000 then y := y + 1 }; assert y = 10000"},
    {"ReachesZero", "d := 30000; while d > -5 do { d := d - 1; q := 7 / d }"},
    {"SkippedBody", "i := 1; while i <= n do { last := i; i := i + 1 }; assert last = n"},
    {"RingTooLarge",
     "k := 0; input c; while c != 0 do { if k = 4096 then k := 0 else k := k + 1; "
     "assert k < 4096; input c }"},
    {"RepeatRunsOnce", "requires n >= 0; i := 0; repeat i := i + 1 until i >= n; assert i = n"},
    {"NarrowStart",
     "requires x > 90000 and y = 2 * x + 1; while x > 0 do "
     "{ x := x - 1; y := y - 2 }; assert y = 0"},
};

class RightLoop : public testing::TestWithParam<LoopCase> {};
class WrongLoop : public testing::TestWithParam<LoopCase> {};

TEST_P(RightLoop, IsProved) {
  EXPECT_EQ(verify(parsed(GetParam().source), {}, proofSeconds).verdict, Verdict::Proved);
}

TEST_P(WrongLoop, IsRefuted) {
  EXPECT_EQ(verify(parsed(GetParam().source), {}, proofSeconds).verdict, Verdict::Refuted);
}

std::string nameOf(const testing::TestParamInfo<LoopCase>& info) { return info.param.name; }

INSTANTIATE_TEST_SUITE_P(Inference, RightLoop, testing::ValuesIn(right), nameOf);
INSTANTIATE_TEST_SUITE_P(Inference, WrongLoop, testing::ValuesIn(wrong), nameOf);

}  // namespace
}  // namespace imp::test
