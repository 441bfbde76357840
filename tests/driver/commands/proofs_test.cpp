// `imp verify` and `imp equiv` as a user meets them.
#include <gmock/gmock.h>

#include <array>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;
using testing::Not;

ChildResult verify(const std::string& source, std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"verify", "--timeout", "120", "-e", source});
  return runImp(options);
}

// Pastes the first command that a report shows into a shell.
ChildResult paste(const ChildResult& report) {
  const std::size_t run = report.output.find("imp run ");
  const std::size_t start = report.output.rfind('\n', run);
  return runScript(report.output.substr(start, report.output.find(" --state\n", run) - start) +
                   " --state");
}

void expectReport(const ChildResult& result, int status, const std::string& words) {
  EXPECT_EQ(result.status, status) << result.output << result.errors;
  EXPECT_THAT(result.output + result.errors, HasSubstr(words));
}

TEST(Examples, AreProvedAndTheirBrokenVersionsRefuted) {
  const std::map<std::string, std::pair<std::string, std::string>> faults{
      {"sum", {"total + i", "total + 1"}},
      {"quotient", {"while r >= b", "while r > b"}},
      {"square-root", {"middle * middle <= n", "middle * middle < n"}},
      {"doubling", {"b % 2 = 1", "b % 2 = 0"}},
      {"least-divisor", {"d := d + 1", "d := d + 2"}},
      {"sort", {"while j > 0", "while j > 1"}},
      {"factorial", {"f := 1", "f := 2"}},
      {"fast-power", {"r := 1", "r := 2"}},
      {"gcd", {"x := a", "x := a + 1"}},
      {"ninety-one", {"y := m(n)", "y := m(n + 2)"}},
  };
  for (const std::string& path : filesIn("examples/verified", ".imp")) {
    SCOPED_TRACE(path);
    std::string source = readFile(path);
    const bool recurses = source.find("proc ") != std::string::npos;
    expectReport(verify(source), 0, recurses ? "proved: every" : "termination: proved\n");
    const auto& [right, wrong] = faults.at(std::filesystem::path(path).stem());
    source.replace(source.find(right), right.size(), wrong);
    expectReport(verify(source), 1, "refuted: the postcondition holds");
  }
}

TEST(Verify, GivesACommandThatFailsTheSameWay) {
  EXPECT_EQ(paste(verify("input a; assert a + x' != -12 or x' != 5")).status, 7);
  EXPECT_EQ(paste(verify("assert -7 / 2 = -3", {"--division=floor"})).status, 7);
  EXPECT_EQ(paste(verify("requires y > 40; print 1 / (y - 77)")).status, 3);
  const ChildResult longInput =
      verify("k := 0; repeat input c; input d; k := k + 1 until c = 0; assert k < 30000");
  EXPECT_EQ(longInput.status, 1);
  EXPECT_EQ(paste(longInput).status, 7);
}

TEST(Verify, HonoursTheOptionsOfTheLanguage) {
  const std::string guarded = "if y != 0 and x / y > 1 then skip";
  expectReport(verify(guarded), 1, ":1:17: refuted: the divisor is not zero");
  EXPECT_EQ(verify(guarded, {"--logic=short-circuit"}).status, 0);
  EXPECT_EQ(verify("assert x % 0 = x", {"--zero-division=zero"}).status, 0);
  EXPECT_EQ(verify("assert -7 / 2 = -4").status, 1);
  EXPECT_EQ(verify("// imp: division=floor\nassert -7 / 2 = -4").status, 0);
  EXPECT_EQ(verify("ensures x / 0 = 0").status, 0);
}

TEST(Verify, BlamesTheInvariantAndNotTheProgram) {
  const auto loop = [](const std::string& clauses) {
    return verify("requires n = 3; ensures i = n; i := 0; while i < n " + clauses +
                  " do i := i + 1");
  };
  expectReport(loop("invariant i <= 4"), 0, "added to the invariant: invariant");
  expectReport(loop("invariant i < n"), 5, "not preserved by an iteration from i = 2, n = 3");
  expectReport(loop("invariant i = n"), 5, "not established: it is false with i = 0, n = 3");
  EXPECT_THAT(loop("invariant false").output, Not(HasSubstr("proved: the")));
  expectReport(loop("invariant i <= n decreases i"), 5, "the measure does not decrease");
  expectReport(loop("invariant i <= n decreases 1 - i"), 5, "negative measure with i = 2, n = 3");
  expectReport(loop("invariant i <= n"), 0, "proved: every obligation holds");
}

TEST(Verify, KnowsTheLawsOfPowers) {
  for (const char* source :
       {"{0 <= i and r = n^i} while i < k do { i := i + 1; r := r * n } {r = n^i}",
        "{0 <= i and r = n^i} while i < k do { i := i + 2; r := r * n * n } {r = n^i}",
        "{0 <= j and r * n^j = c} while j > 0 do { j := j - 1; r := r * n } {r = c}",
        "requires i = 2; assert n ^ i = n * n"})
    expectReport(verify(source), 0, "proved: every obligation holds");
}

// The state after `words` in a report, as the arguments of `imp run`.
std::vector<std::string> stateAfter(const std::string& words, const ChildResult& report) {
  const std::vector<std::string> lines = matchesOf(report.output, words + " (.*)");
  std::vector<std::string> state;
  for (std::string equation : matchesOf(lines.empty() ? "" : lines[0], R"((\w+ = -?\d+))")) {
    std::erase(equation, ' ');
    state.push_back(equation);
  }
  return state;
}

// No loop preserves its invariant. The interpreter runs one iteration from the state shown.
TEST(Verify, ShowsOnlyAnIterationThatReallyFails) {
  const std::string factorial = "proc f(m) { if m <= 0 then return 1; return m * f(m - 1) } ";
  const std::vector<std::array<std::string, 3>> cases{
      {"", "0 <= i and r = n ^ i", "i := i + 1; r := r * n + (i = 7 ? 1 : 0)"},
      {factorial, "0 <= i and r = f(i)", "i := i + 1; r := r * i + (i = 6 ? 1 : 0)"},
      {"", "r = 2 * i + 1", "j := 0; while j < 2 do { j++; r++ }; i++; if i = 5 then r := 0"}};
  for (const auto& [procedures, invariant, body] : cases) {
    SCOPED_TRACE(body);
    const ChildResult report = verify(procedures + "i := 0; r := 1; while i < k invariant " +
                                      invariant + " do { " + body + " }");
    std::vector<std::string> run = stateAfter("not preserved by an iteration from", report);
    ASSERT_FALSE(run.empty()) << report.output;
    std::erase_if(run, [](const std::string& each) { return each.starts_with("result="); });
    run.insert(run.begin(), {"run", "--engine=big-step", "-e",
                             procedures + "assert i < k and " + invariant + "; " + body +
                                 "; print " + invariant + " ? 1 : 0"});
    EXPECT_EQ(runImp(run).output, "0\n") << report.output;
  }
}

TEST(Verify, BlamesNoIterationForWhatAContractLeavesOut) {
  const ChildResult result = verify(
      "proc next(m) ensures result > m { return m + 1 } "
      "i := 0; while i < 5 invariant i <= 5 do i := next(i)");
  expectReport(result, 5, "lets an iteration end with");
  EXPECT_THAT(result.output, Not(HasSubstr("not preserved by an iteration")));
}

TEST(Verify, ShowsTheStateOfTheCallThatFails) {
  const ChildResult result = verify("proc f(m) { while false invariant m < 5 do skip } f(1); f(7)");
  expectReport(result, 5, "it is false with m = 7");
}

TEST(Verify, RefutesAStepAboutAPower) {
  const ChildResult result =
      verify("{i = 4 and r = 81} skip {i = 4 and r = 3 ^ i} r := r + 1 {r = 3 ^ i} skip {true}");
  expectReport(result, 1, "fails with i = 4, r = 81");
}

TEST(Verify, UnderUnsetErrorAVariableInARequiresIsSet) {
  expectReport(verify("requires x > 0; assert x > 0", {"--unset=error"}), 0, "proved: every");
}

TEST(Verify, KeepsScopesApart) {
  EXPECT_EQ(verify("ensures x = old(x); newvar x := 0 in while x < 9 do x := x + 1").status, 0);
  EXPECT_EQ(verify("ensures x = 1; newvar x := 1 in skip").status, 1);
  expectReport(verify("requires x = a and a > 6 and a < 8; ensures x = a; x := 0"), 1,
               "where, in the specification, a = 7");
}

TEST(Verify, ShowsAnInvariantThatCanBePastedIn) {
  const auto program = [](const std::string& clauses) {
    return "requires n >= 0; i := 0; s := 0; while i < n " + clauses +
           " do { i := i + 1; s := s + 3 }; assert s = 3 * n";
  };
  const std::string report = verify(program("")).output;
  const std::size_t start = report.find("invariant ");
  ASSERT_NE(start, std::string::npos) << report;
  expectReport(verify(program(report.substr(start, report.find('\n', start) - start))), 0,
               "proved: the invariant is preserved");
}

TEST(Verify, InfersForNestedAndMixedLoops) {
  EXPECT_EQ(verify("i := 0; s := 0; while i < n invariant s >= 0 decreases n - i do { j := 0; "
                   "while j < i decreases i - j do { j := j + 1; s := s + j }; i := i + 1 }; "
                   "assert s >= 0")
                .status,
            0);
}

TEST(Verify, InfersAQuadraticEquation) {
  EXPECT_EQ(verify("requires n >= 0; ensures 2 * s = n * (n + 1); i := 0; s := 0; "
                   "while i < n do { i := i + 1; s := s + i }")
                .status,
            0);
}

// The assertion is false the second time round, which only the false invariant hides.
TEST(Verify, InfersNothingFromAFalseInvariant) {
  expectReport(verify("x := 0; repeat assert x = 0; x := 1; "
                      "while false invariant x = 0 do skip until false"),
               1, "refuted: the assertion holds");
}

TEST(Verify, SaysUnknownWhenTheTimeRunsOut) {
  const ChildResult result = runImp(
      {"verify", "--timeout", "0.5", "-e", "assert x * x * x + y * y * y + z * z * z != 114"});
  expectReport(result, 5, "unknown: the time ran out");
}

TEST(Verify, TakesNoBoundedSearchForAProof) {
  const std::string late = "i := 0; while i < 1000000000000 do i := i + 1; assert i = 0";
  EXPECT_EQ(runImp({"verify", "--timeout", "1", "-e", late}).status, 5);
}

TEST(Equiv, ShowsWhatEachProgramDoes) {
  const ChildResult result = runImp({"equiv", "--timeout", "120", "-e", "input x; print 0", "-"},
                                    "input x; print 0 / (x - 41)");
  expectReport(result, 1, "<stdin> divides by zero at 1:18");
  EXPECT_EQ(paste(result).output, "0\nx = 41\n");
}

TEST(Proofs, RefuseBadUsage) {
  expectReport(runImp({"equiv", "-e", "skip"}), 2, "takes two programs, not 1");
  expectReport(runImp({"equiv", "-", "-"}), 2, "only one program can come from standard input");
  expectReport(runImp({"equiv", "--compare", "totl", "-e", "total := 1", "-"}), 2,
               "did you mean `total`");
  expectReport(verify("skip", {"--timeout", "0"}), 2, "positive number of seconds");
  expectReport(verify("skip", {"--wp", "--smtlib"}), 2, "cannot be given together");
  expectReport(verify("x :="), 1, "error");
}

TEST(Verify, WarnsOfAPremiseThatNoStateSatisfies) {
  for (const auto& [source, warning] :
       {std::pair{"requires x > 0 and x < 0; ensures y = 5; skip", "premise `x > 0 and x < 0`"},
        {"requires x > 0; requires x < 1; skip", "1:17: warning: no state satisfies"},
        {"requires x != old(x); skip", "no state satisfies"},
        {"requires length(a) = 3; assert false; array a[3]", "premise `length(a) = 3`"},
        {"ensures forall k . 2 * k = 1 ==> y = 5; skip", "premise `2 * k = 1`"},
        {"ensures y = 5; while true do skip", "no run ends normally"}}) {
    const ChildResult result = verify(source);
    EXPECT_EQ(result.status, 0) << source;
    EXPECT_THAT(result.errors, HasSubstr(warning));
  }
  EXPECT_EQ(verify("requires x > 0; ensures x > 1 ==> y > 1; y := x").errors, "");
}

// Each would take minutes. The CPU limit is far above the time-out, and a busy machine is no
// nearer.
TEST(Proofs, TheClockCoversAllTheWork) {
  for (const std::string command : {"verify", "verify --wp", "verify --smtlib", "equiv p.imp"}) {
    const ChildResult result = runScript(
        "for i in 1 2 3 4 5 6 7 8; do yes 'newvar x := x + 1 in' | head -n 9000\n"
        "echo 'assert x > 0;'; done > p.imp; ulimit -t 5; imp " +
        command + " p.imp --timeout 0.5");
    expectReport(result, 5, "--timeout");
  }
}

// Each is right, and wrong once its second text replaces its first.
TEST(Verify, DecidesArraysAbruptEndsAndCalls) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"requires n > 2; array a[n]; a[2] := 1", "n > 2", "n > 1"},
      {"requires n >= 0; array a[n]", ">= 0", ">= -1"},
      {"a := [1, 2]; a[0] := 5; assert a[0] + a[1] = 7", "a[0] := 5", "a[1] := 5"},
      {"proc f(u[], v[]) { u[0] := 1; return v[0] } a := [0]; b := [0]; assert f(a, a) = 1",
       "f(a, a)", "f(a, b)"},
      {"proc f() { g := g + 1; return 1 } g := 1; assert g + f() = 2", "g + f()", "f() + g"},
      {"proc f(a, res r) { a := a + 1; r := a } f(x, y); assert y = x + 1", "y = x + 1", "y = x"},
      {"proc f(a) requires a > 0 ensures result > 1 { return a + 1 } assert f(3) > 0", "f(3)",
       "f(0)"},
      {"ensures x = 1; x := 1; halt; x := 2", "halt", "skip"},
      {"if x * x < 0 then abort", "< 0", "< 1"},
      {"ensures y = 0 ==> x = 7; try x := 1 / y catch x := 7", "x := 7", "x := 8"},
      {"i := 0; while true do { if i = 5 then break; i++ }; assert i = 5", "assert i = 5",
       "assert i = 6"},
      {"havoc x; assume x > 3; assert x > 2", "x > 2", "x > 4"},
      {"requires n >= 0; x := 2 ^ n", ">= 0", ">= -1"},
      {"// imp: subtraction=natural\nassert 1 - 2 = 0", "natural", "integer"},
  };
  for (auto [source, right, wrong] : cases) {
    SCOPED_TRACE(source);
    expectReport(verify(source), 0, "proved: every");
    source.replace(source.find(right), right.size(), wrong);
    expectReport(verify(source), 1, "refuted");
  }
}

TEST(Verify, DropsNoRunAtAnAssumeThatIsCaught) {
  const std::string loop = "while i < 3 invariant i <= 3 do i := i + 1; assert y = 0";
  EXPECT_EQ(verify("y := 0; try assume x > 0 catch y := 1; i := 0; " + loop).status, 1);
  EXPECT_EQ(
      verify("proc f() { assume x > 0 } y := 0; try f() catch y := 1; i := 0; " + loop).status, 1);
  EXPECT_EQ(verify("try assume x > 0 catch x := 1; assert x > 0").status, 0);
  EXPECT_EQ(verify("try assume x > 0 catch while true do skip", {"--termination"}).status, 1);
  EXPECT_EQ(verify("ensures x > 5; try assume x > 5 catch x := y", {"--outline"}).status, 1);
  EXPECT_THAT(verify("ensures x > 5; try assume x > 5 catch x := 9", {"--outline"}).output,
              HasSubstr("x <= 5 ==> 9 > 5"));
}

TEST(Verify, WhatItDoesNotModelIsUnknown) {
  expectReport(verify("x := 1; assert x = 1", {"--unset=error"}), 0, "proved: every");
  expectReport(verify("assert x = x", {"--unset=error"}), 5, "`x` may be read before it is set");
  expectReport(verify("proc f(n) { if n > 0 then f(n - 1) else halt } f(x); assert false"), 5,
               "may halt");
}

TEST(Equiv, DecidesArraysAbruptEndsAndCalls) {
  const auto status = [](const std::string& left, const std::string& right) {
    return runImp({"equiv", "--timeout", "120", "-e", left, "-e", right}).status;
  };
  EXPECT_EQ(status("proc f(a) { return a + a } y := f(x)", "y := 2 * x"), 0);
  EXPECT_EQ(status("proc f(a) { return a + a } y := f(x)", "y := x * x"), 1);
  EXPECT_EQ(status("try x := 1 / 0 catch x := 2", "x := 2; halt; x := 3"), 0);
  EXPECT_EQ(status("a := [x, y]", "array a[2]; a[1] := y; a[0] := x"), 0);
  EXPECT_EQ(status("a := [x, y]", "a := [y, x]"), 1);
  EXPECT_EQ(status("print \"a\"", "print \"b\""), 1);
  EXPECT_NE(status("put \"1\\n\"", "print 1"), 1);
}

TEST(Verify, NoFunctionsContractRestsOnItself) {
  for (const char* source :
       {"proc f(n) ensures result = 1 { {f(n) = 1} skip; return 0 } x := f(5); assert x = 1",
        "proc f(n) requires f(n) = f(n) ensures n != 5 { return 1 / (n - 5) } x := f(5)",
        "requires f(0) = f(0); proc f(n) ensures false { if f(n) = 0 then skip } assert false",
        "ensures x = f(0); proc f(n) ensures false { return f(n) ^ 0 } x := 42",
        "ensures x = f(0); proc f(n) ensures false { if f(n) > 0 and false then skip } x := 42"})
    EXPECT_THAT(verify(source, {"--timeout", "3"}).status, testing::AnyOf(1, 5)) << source;
}

TEST(Verify, AFunctionThatMayStopPromisesNothing) {
  for (const char* function : {"proc f(n) ensures n != 0 { return 1 / n }",
                               "proc f(n) ensures n > 0 { return 2 ^ (n - 1) }"}) {
    const ChildResult result = verify(std::string(function) + " while true decreases f(0) do skip");
    EXPECT_THAT(result.output, HasSubstr("termination: "));
    EXPECT_THAT(result.output, Not(HasSubstr("termination: proved")));
  }
}

TEST(Verify, RefutesNoEndingFromAGuessedState) {
  EXPECT_THAT(verify("y := 2 ^ 700 % 5; i := 0; while i < 100000 do i := i + y",
                     {"--termination", "--timeout", "3"})
                  .status,
              testing::AnyOf(0, 5));
}

TEST(Verify, ReadsAContractWhateverTheFileStartsWith) {
  expectReport(verify("{ x := 1 }; proc f(a) { ensures result = a + 1; return a + 1 } y := f(0)"),
               0, "proved");
  expectReport(verify("{ x := 1 }; requires x > 5"), 1, "must come before the first command");
}

TEST(Verify, SpeaksOnlyOfTheProgramsOwnNames) {
  expectReport(verify("ensures length(a) = 0; if x > 0 then a := [1]", {"--wp"}), 0, "length(a)");
  expectReport(verify("ensures f(x) >= 0; proc f(n) requires n > g { return 0 } skip"), 5,
               "mentions `g`");
  expectReport(runImp({"equiv", "-e", "x := [1]", "-e", "x := 1"}), 5, "an array in one program");
}

}  // namespace
}  // namespace imp::test
