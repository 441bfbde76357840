// Tests of fine-step traces. The expected traces follow from the rules in docs/rules.md.
// Every rule of the core language appears in at least one trace.
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

std::string trace(const std::string& source, const Lines& input = {}) {
  return traceOf(startFineStep, source, input);
}

// The trace of `assert condition`, where one step by `axiom` gives the truth value.
void expectAxiom(const std::string& condition, const std::string& axiom, bool value,
                 const std::string& options = "") {
  EXPECT_EQ(trace(options + "assert " + condition),
            "\nassert2 " + axiom +
                (value ? ": [assert true]\nassert-tt:" : ": [assert false]\nassert-ff: err"));
}

TEST(FineStep, Arithmetic) {
  EXPECT_EQ(trace("y := (x + 2) * (3 - x)"), R"(
ass1 op1 op2 var: y := [(0 + 2)] * (3 - x)
ass1 op2 op5: y := 2 * (3 - [x])
ass1 op3 op4 var: y := 2 * [(3 - 0)]
ass1 op4 op5: y := [2 * 3]
ass2 op5: [y := 6]
ass3: | y=6)");
}

TEST(FineStep, Negation) {
  EXPECT_EQ(trace("print -(x - 1)"), R"(
print1 neg1 op2 var: print -[(0 - 1)]
print1 neg2 op5: print [-(-1)]
print2 neg3: [print 1]
print3 1!:)");
}

TEST(FineStep, Comparison) {
  EXPECT_EQ(trace("if x + 1 <= x + 2 then skip"), R"(
if1 rel1 op2 var: if [0 + 1] <= x + 2 then skip
if1 rel2 op5: if 1 <= [x] + 2 then skip
if1 rel3 op2 var: if 1 <= [0 + 2] then skip
if1 rel4 op5: if [1 <= 2] then skip
if2 leq-tt: [if true then skip]
if-tt: [skip]
skip:)");
}

TEST(FineStep, ComparisonAxioms) {
  expectAxiom("1 = 1", "eq-tt", true);
  expectAxiom("1 = 2", "eq-ff", false);
  expectAxiom("1 != 2", "neq-tt", true);
  expectAxiom("1 != 1", "neq-ff", false);
  expectAxiom("1 < 2", "lt-tt", true);
  expectAxiom("1 < 1", "lt-ff", false);
  expectAxiom("1 <= 1", "leq-tt", true);
  expectAxiom("2 <= 1", "leq-ff", false);
  expectAxiom("2 > 1", "gt-tt", true);
  expectAxiom("1 > 1", "gt-ff", false);
  expectAxiom("1 >= 1", "geq-tt", true);
  expectAxiom("1 >= 2", "geq-ff", false);
}

TEST(FineStep, Conjunction) {
  EXPECT_EQ(trace("assert not not true and not not true"), R"(
assert1 conj1 not2 not3: assert [not false] and not not true
assert1 conj2 not4: assert true and not [not true]
assert1 conj3 not2 not3: assert true and [not false]
assert1 conj4 not4: assert [true and true]
assert2 conj5: [assert true]
assert-tt:)");
}

TEST(FineStep, Disjunction) {
  EXPECT_EQ(trace("assert not x = 1 or x = 1"), R"(
assert1 disj1 not1 rel2 var: assert not [0 = 1] or x = 1
assert1 disj1 not2 eq-ff: assert [not false] or x = 1
assert1 disj2 not4: assert true or [x] = 1
assert1 disj3 rel2 var: assert true or [0 = 1]
assert1 disj4 eq-ff: assert [true or false]
assert2 disj7: [assert true]
assert-tt:)");
}

TEST(FineStep, TruthTables) {
  expectAxiom("false and true", "conj6", false);
  expectAxiom("true and false", "conj7", false);
  expectAxiom("false and false", "conj8", false);
  expectAxiom("true or true", "disj5", true);
  expectAxiom("false or true", "disj6", true);
  expectAxiom("false or false", "disj8", false);
}

TEST(FineStep, ShortCircuit) {
  const std::string options = "// imp: logic=short-circuit\n";
  expectAxiom("false and 1 / 0 = 0", "conj-sc", false, options);
  expectAxiom("true or 1 / 0 = 0", "disj-sc", true, options);
  expectAxiom("true and false", "conj7", false, options);
}

TEST(FineStep, While) {
  EXPECT_EQ(trace("while x < 1 do x := 1"), R"(
while: if [x] < 1 then { x := 1; while x < 1 do x := 1 } else skip
if1 rel2 var: if [0 < 1] then { x := 1; while x < 1 do x := 1 } else skip
if2 lt-tt: [if true then { x := 1; while x < 1 do x := 1 } else skip]
if-tt: [x := 1]; while x < 1 do x := 1
comp2 ass3: [while x < 1 do x := 1] | x=1
while: if [x] < 1 then { x := 1; while x < 1 do x := 1 } else skip | x=1
if1 rel2 var: if [1 < 1] then { x := 1; while x < 1 do x := 1 } else skip | x=1
if2 lt-ff: [if false then { x := 1; while x < 1 do x := 1 } else skip] | x=1
if-ff: [skip] | x=1
skip: | x=1)");
}

TEST(FineStep, Repeat) {
  EXPECT_EQ(trace("repeat input x until true", {"7"}), R"(
repeat: [input x]; if true then skip else repeat input x until true
comp2 input 7?: [if true then skip else repeat input x until true] | x=7
if-tt: [skip] | x=7
skip: | x=7)");
}

TEST(FineStep, NewVar) {
  EXPECT_EQ(trace("newvar x := x + 1 in { x := 2; y := x }; skip"), R"(
comp1 newvar1 op2 var: newvar x := [0 + 1] in { x := 2; y := x }; skip
comp1 newvar2 op5: newvar x := 1 in { [x := 2]; y := x }; skip
comp1 newvar3 comp2 ass3: newvar x := 2 in y := [x]; skip
comp1 newvar3 ass2 var: newvar x := 2 in [y := 2]; skip
comp2 newvar4 ass3: [skip] | y=2
skip: | y=2)");
}

TEST(FineStep, Errors) {
  EXPECT_EQ(trace("x := -(1 / 0) + 1; skip"), "\ncomp-err ass-err op-err neg-err div0: err");
  EXPECT_EQ(trace("if not (1 % 0 = 0 and true or true) then skip"),
            "\nif-err not-err disj-err conj-err rel-err div0: err");
  EXPECT_EQ(trace("newvar x := 1 / 0 in skip"), "\nnewvar-err div0: err");
  EXPECT_EQ(trace("newvar x := 1 in print 1 / 0"), "\nnewvar-err print-err div0: err");
  EXPECT_EQ(trace("assert 0 = 1 / 0"), "\nassert-err rel-err div0: err");
  EXPECT_EQ(trace("input x"), "\ninput-err: err");
}

}  // namespace
}  // namespace imp::test
