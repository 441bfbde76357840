// End-to-end tests of `imp validate` and `--validate`. Most check that the validator is complete
// enough: correct IR for each construct and each optimisation must be proved. faults_test.cpp
// checks that wrong IR is not.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

void expectProved(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"validate", "--timeout", "200"});
  const ChildResult result = runImp(arguments);
  EXPECT_EQ(result.status, 0) << testing::PrintToString(arguments) << result.output;
  EXPECT_THAT(result.output, EndsWith("proved: the IR behaves as the source does\n"));
}

TEST(Validate, ProvesKernels) {
  for (const std::string name : {"collatz", "primes", "gcd_sum", "factorial", "coins", "sieve",
                                 "matrix", "plain_sum", "calls", "queens"}) {
    for (const char* level : {"-O0", "-O2"})
      expectProved({inSource("bench/kernels/" + name + ".imp"), level});
  }
}

TEST(Validate, ProvesEachMeaningOfTheOptions) {
  for (const char* option : {"--division=floor", "--division=euclid", "--zero-division=zero",
                             "--unset=error", "--max-iterations=9", "--state"})
    expectProved({"-e", "while n != 0 do { s := s + 7 / n; n := n / 2 }; print s", option});
}

// The specialised version saves `c` on leaving, and the guard may then test what it saved.
TEST(Validate, FindsNoPoisonInTheSlotOfADeadVariable) {
  expectProved({"-e", "while i < n do { e := e * 3; c := e + i; i := i + 1 }; print c"});
}

TEST(Validate, ProvesHandlersLocalArraysAndClosedForms) {
  for (const char* source :
       {"try while true do { s := s + 100 / n; n := n - 1 } catch print s; print n",
        "A := [1, n, 3]; try for i := 0 to n do A[i] := A[i] * 2 catch print i; print A[1]",
        "while n > 0 do { newvar A := [0] * n in { A[n - 1] := n; s := s + A[0] }; n := n - 1 }",
        "try { while i < n do { s := s + i; i := i + 1 }; assert s > 9 } catch print s",
        "repeat s := s + n * n; t := s; n := n - 3 until n < 0",
        "i := 50; while i >= 0 do { if i = 0 or 100 / i < 5 then c := c + 1; i := i - 1 }"})
    expectProved({"-e", source});
}

TEST(Validate, ProvesProcedures) {
  for (
      const char* source :
      {"proc f(a, res r) { g := g + a; r := g; return a * 2 }  while i < n do i := f(i, x) + g + 1",
       "proc f(a) { if a = 0 then return 1; return f(a - 1) }  try x := 1 / f(n) + f(x) catch skip",
       "proc f(C[], D[]) { C[0] := 1; A[0] := 2; return D[0] }  A := [0]; B := [5]; "
       "print f(A, B) + f(B, B) + f(B, A)",
       "proc f(C[], n) { array D[2]; D[0] := C[0] + 1; if n > 0 then f(D, n - 1); C[1] := D[1] }  "
       "A := [0, 0]; f(A, n)",
       "proc f(C[], d) { if d > 0 then f(C, d - 1); C[0] := d }  A := [0]; while i < n do { f(A, "
       "i); i := i + 1 }",
       "proc f(a) { if a > 0 and 10 / a > 1 then return 1 }  x := f(y)",
       "proc f(a) { if a > 5 then halt; g := a }  while true do f(g + 1)",
       "proc f(a) { return a }  while i < n do { if i > b and f(i) < 9 then c := c + 7 else c := c "
       "- b; i := i + 1 }"}) {
    expectProved({"-e", source});
    expectProved(
        {"-e", source, "--state", "--unset=error", "--max-iterations=50", "--max-depth=3"});
  }
}

// The IR also records the calls and the variables that the error message will list.
TEST(Validate, ProvesErrorsInsideCalls) {
  for (const char* source :
       {"proc f(a) { assert a < g; return 10 / a }  print f(x) + f(y)",
        "proc f(a, n) { assert a != 7; if n <= 0 then return 10 / a; return f(a * 3, n - 1) + 1 }  "
        "print f(x, y)"}) {
    for (const char* level : {"-O0", "-O2"}) expectProved({"-e", source, level});
  }
}

TEST(Validate, FollowsASumWhoseVariableStaysInItsSlot) {
  expectProved({"-e",
                "proc f() { print b }  while i < 3 do { j := 0; while j < n do { b := b + d; "
                "j := j + 1 }; f(); i := i + 1 }"});
}

TEST(Validate, ProvesANestWhoseRangesRestOnATestOfHeadroom) {
  expectProved({"-e",
                "while k < 1 do { a := 0; i := 0; while i < n do { j := 0; while j < 2 do { a := a "
                "+ 2 ^ 58 + j % 2; j := j + 1 }; i := i + 1 }; k := k + 1 }"});
}

// The inner loop always overflows at once, so its ranges are those of code that never runs.
TEST(Validate, IgnoresTheHintsOfCodeThatIsNeverReached) {
  expectProved({"-e",
                "while c * c < b do { i := 2147483669; repeat c := i * i; d := d + c * i - 3; "
                "i := i - 5 until i < 2147483641 }"});
}

TEST(Validate, ProvesAGuardOnTwoWordsWithManyVariables) {
  std::string body;
  for (const char name : std::string("abcdefghjklmpq"))
    body += std::string{name} + " := " + name + " + x; ";
  const std::string source =
      "x := 2 ^ 70; while i < n do { " + body + "x := x / 2 + 2 ^ 69; i := i + 1 }";
  EXPECT_THAT(runImp({"build", "-e", source, "--emit=llvm", "-o", "-"}).output,
              testing::HasSubstr("imp_try_wide"));
  expectProved({"-e", source});
}

// The source has the power as one numeral, and the IR as products.
TEST(Validate, KnowsThatAHugeConstantIsWithinTheNumberLimit) {
  expectProved({"-e",
                "proc f(a) { A[0] := 2 }  A := [1]; try print f(9223372036854775810 ^ 7) catch "
                "print A[0]; print 9223372036854775810 ^ 7 + 1"});
}

TEST(Validate, NamesWhatItDoesNotModel) {
  const ChildResult result = runImp({"validate", "-e", "A := [1]", "--max-bits=8"});
  EXPECT_EQ(result.status, 5);
  EXPECT_EQ(result.output, "unknown: arrays under so low a number limit are not modelled\n");
}

TEST(Validate, BuildWritesOnlyWhatIsProved) {
  const ChildResult result = runScript(
      "echo old > kept; imp build --validate -e 'A := [1]' --max-bits=8 -o kept >&2; echo $?; cat "
      "kept; "
      "imp build --validate --timeout 200 -e 'print 6 * 7' -o made >&2; ./made");
  EXPECT_EQ(result.output, "5\nold\n42\n");
}

TEST(Validate, HintsLeaveTheCodeAsItIs) {
  const std::string kernel = inSource("bench/kernels/collatz.imp");
  const ChildResult plain = runImp({"build", kernel, "--emit=llvm", "-o", "-"});
  ASSERT_THAT(plain.output, HasSubstr("define"));
  EXPECT_EQ(
      runImp({"build", kernel, "--emit=llvm", "-o", "-", "--validate", "--timeout", "200"}).output,
      plain.output);
}

TEST(Validate, RefutesNoGeneratedProgram) {
  const ChildResult result = runScript("imp fuzz --validate --count 20 --jobs 1 --engines jit -O2");
  EXPECT_EQ(result.status, 0) << result.output;
  EXPECT_THAT(result.output, HasSubstr("validation proved"));
}

}  // namespace
}  // namespace imp::test
