// Tests of `imp repl`. Most pipe entries into the built `imp`; those that need a terminal run a
// scenario of terminal.sh.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

std::string outputOf(const std::string& entries, std::vector<std::string> options = {}) {
  options.insert(options.begin(), "repl");
  const ChildResult result = runImp(options, entries);
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.errors, "") << entries;
  return result.output;
}

TEST(Repl, ShowsValuesAndChanges) {
  EXPECT_EQ(
      outputOf("x := 2 ^ 70; y := 0\nx / 2 ^ 68\ny := 0; z := -x\nx > y and not y = 0\n"
               "print 1; put 2\nexists k . x = 4 * k\n"),
      "x = 1180591620717411303424\ny = 0\n4\nz = -1180591620717411303424\nfalse\n1\n2\ntrue\n");
}

TEST(Repl, ReadsAnEqualsSignAsAFileDoes) {
  EXPECT_EQ(outputOf("x = 1\nx == 1\ny := 2\nx = 2\nhalt\nx\n"), "x = 1\ntrue\ny = 2\nfalse\n1\n");
}

TEST(Repl, KeepsProceduresArraysAndNamesThatAreKeywords) {
  EXPECT_EQ(
      outputOf("A := [1, 2]\ndone := 3\nproc add(v[], n) { v[0] += n; count++ }\n"
               "proc twice(n) { add(A, n); add(A, n); return A[0] }\n"
               "twice(done)\nnewvar count := 9 in add(A, count)\nA\nlength(A) + done\n:state\n"),
      "A = [1, 2]\ndone = 3\n7\nA = [7, 2]\ncount = 2\nA = [16, 2]\ncount = 3\n[16, 2]\n5\n"
      "A = [16, 2]\ncount = 3\ndone = 3\nproc add(v[], n)\nproc twice(n)\n");
}

TEST(Repl, CallersSeeAProcedureThatIsDefinedAnew) {
  const ChildResult result =
      runImp({"repl"},
             "proc f(n) { return n }\nproc g() { return f(5) }\nproc f(n) { return -n }\ng()\n"
             "proc f(a, b) { return 0 }\ng()\n");
  EXPECT_EQ(result.output, "-5\n-5\n");
  EXPECT_THAT(result.errors, HasSubstr("`g` calls `f` with other parameters"));
}

TEST(Repl, WarnsOfNothingInEarlierEntries) {
  EXPECT_EQ(outputOf("proc f() {\n\n\n  g := 1 }\n\nbegin f() end\nwriteln(g)\n"), "g = 1\n1\n");
}

TEST(Repl, GoesOnToTheNextLine) {
  EXPECT_EQ(outputOf("x :=\n3\n1 +\n2\nwhile x > 0 do {\n\ns := s + x;\nx := x - 1 }\n"
                     "while x < 2 do\n  s := s * 2;\n  x := x + 1\nod\n"
                     "if x = 0 then\n  y := 1\nelse\n  y := 2\ny * 10\n/* a\nb */ x\n"),
            "x = 3\n3\ns = 6\nx = 0\ns = 24\nx = 2\ny = 2\n20\n2\n");
}

TEST(Repl, AnEntryAfterAnIndentedBodyIsItsOwn) {
  EXPECT_EQ(
      outputOf("x := 5\nif x > 0 then\n  y := 1\n-x\nproc g(n)\n  return n + 1\ng(1)\ng(2)\n"),
      "x = 5\ny = 1\n-5\n2\n3\n");
}

TEST(Repl, OnlyARealAssignmentSignMakesEqualsCompare) {
  EXPECT_EQ(outputOf("print \"a := b\"\nx = 3 // or x := 3\nx = 4\ny ← 1\nx = 5\n"),
            "a := b\nx = 3\nx = 4\ny = 1\nfalse\n");
}

TEST(Repl, AProceduresGlobalKeepsItsKind) {
  EXPECT_THAT(runImp({"repl"}, "proc f() { return g }\ng := [1]\n").errors,
              HasSubstr("`g` is an integer here"));
}

TEST(Repl, AFileHasItsOwnOptions) {
  EXPECT_EQ(
      runScript(
          R"sh(printf '// imp: division=floor\nq := -7 / 2' > a.imp; echo 'q := -7 / 2' > b.imp
      printf ':load a.imp\n:state\n:load b.imp\n' | imp repl)sh")
          .output,
      "q = -4\n// imp: division=floor\nq = -4\nq = -3\n");
}

TEST(Repl, AnErrorEndsOnlyItsEntry) {
  const ChildResult result = runImp({"repl", "--max-bits=64"},
                                    "proc f(n) {\n  return 1 / n }\n\nx := 1; y := f(0)\nx := := "
                                    "2\n:stat e\n:lod a\n:load absent.imp\n"
                                    "x := 2 ^ 99\nx[0] := 1\nx\nwhile true do");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.output, "x = 1\n1\n");
  for (const char* message :
       {"<entry 1>:2:12: error: division by zero", "<entry 3>:1:6: error: expected an expression",
        "`:state` takes nothing after it", "did you mean `:load`?", "absent.imp", "--max-bits",
        "`x` is an integer here", "expected a command"})
    EXPECT_THAT(result.errors, HasSubstr(message));
}

TEST(Repl, ProgramsTakeTheirInputFromTheNextLines) {
  EXPECT_EQ(outputOf("input a; input b\n4\n5\na * b\n"), "a = 4\nb = 5\n20\n");
}

TEST(Repl, AnExpressionMayRead) {
  EXPECT_EQ(outputOf("read() * 2 - read()\n4 1\nread() > 3\n2\n"), "7\nfalse\n");
  for (const char* predicate : {"exists k . k = read()\n", "read() > 0 ==> true\n"})
    EXPECT_THAT(runImp({"repl"}, predicate).errors, HasSubstr("cannot read")) << predicate;
}

TEST(Repl, TheOtherCommandsLetAnExpressionReadToo) {
  EXPECT_EQ(runImp({"eval", "read() * 2 - read()"}, "4 1").output, "7\n");
  EXPECT_EQ(runImp({"eval", "read()"}, "").status, 4);
  for (const std::string name : {"trace", "derive"})
    EXPECT_EQ(runImp({name, "--expression", "read() + 1"}, "3").output,
              outputOf(":" + name + " read() + 1\n3\n"));
}

TEST(Repl, ATraceOrATreeNamesTheEntryThatHasTheError) {
  for (const std::string name : {":trace", ":derive"}) {
    const std::string start = "proc f(n) { return 1 / n }\n" + name;
    EXPECT_THAT(runImp({"repl"}, start + " x := 1 / f(read())\n0\n").errors,
                HasSubstr("<entry 1>:1:22: error: division by zero"));
    EXPECT_THAT(runImp({"repl"}, start + " x := 1 / f(read())\n2\n").errors,
                HasSubstr("<entry 2>:1:8: error: division by zero"));
  }
}

TEST(Repl, AnErrorNamesTheSourceOfEachCallUnderWay) {
  for (const auto& [before, after] : {std::pair{"", ""},
                                      {":trace ", ""},
                                      {":derive ", ""},
                                      {":step ", "continue\\n"},
                                      {":step ", "step 99\\n"}}) {
    const ChildResult result = runScript(
        R"sh(printf '\nproc check(n) { assert n < most; return n }' > lib.imp
        printf ':load lib.imp\nproc g(k) { return 1 + check(k) }\n)sh" +
        std::string(before) + "x := g(7)\\n" + after + "' | imp repl");
    EXPECT_EQ(result.errors,
              "lib.imp:2:17: error: assertion failed\n  n = 7\n  most = 0\n"
              "  in `check`, called at <entry 2>:1:24\n  in `g`, called at <entry 3>:1:6\n")
        << before;
  }
}

TEST(Repl, EachEntryHasItsOwnSums) {
  EXPECT_EQ(outputOf("proc f() { assert sum(i, 1, 3, i) = 6 and sum(i, 1, 3, 2 * i) = 12 }\n"
                     "proc g() { assert sum(i, 1, 3, i * i) = 14 and sum(i, 1, 3, 3 * i) = 18 }\n"
                     "f(); g(); assert sum(i, 1, 2, i ^ 3) = 9\n:state\n"),
            "proc f()\nproc g()\n");
}

TEST(Repl, ASumCallsTheLatestDefinitions) {
  const ChildResult result =
      runImp({"repl"},
             "proc t(n) { return n }\nproc f() { assert sum(i, 1, 2, t(i)) = 6; return 1 }\n"
             "proc t(n) { return 2 * n }\nf()\nproc t() { return 0 }\n");
  EXPECT_EQ(result.output, "1\n");
  EXPECT_THAT(result.errors, HasSubstr("`f` calls `t` with other parameters"));
}

TEST(Repl, ANestedProcedureIsNotReplacedByALaterOneOfItsName) {
  EXPECT_EQ(outputOf("proc a() { proc h() { return 1 } return h() }\n"
                     "proc b() { proc h() { return 2 } return h() }\n"
                     "proc c() { proc h() { return 3 } return h() }\nprint a(), b(), c()\n"),
            outputOf("print 1, 2, 3\n"));
}

TEST(Repl, AnAbbreviationMeansTheFirstDirectiveThatItFits) {
  EXPECT_EQ(outputOf("x := 1\n:s\n:st\n:sta\n:ste x := 2\nc\n"),
            "x = 1\nx = 1\nx = 1\nx = 1\n<entry 2>:1:1: x := 2\nx = 2\n");
  EXPECT_THAT(outputOf(":h\n"),
              testing::AllOf(HasSubstr(":import FILE"), HasSubstr(":step ENTRY")));
}

TEST(Repl, TracesAndDerivesAsTheCommandsDo) {
  for (const std::string name : {"trace", "derive"}) {
    EXPECT_EQ(
        outputOf("x := 2\n:" + name + " while x > 0 do\nx := x - 1\n:" + name + " x * 3\nx\n"),
        "x = 2\n" + runImp({name, "-e", "while x > 0 do x := x - 1", "x=2"}).output +
            runImp({name, "--expression", "x * 3", "x=2"}).output + "2\n");
  }
}

TEST(Repl, LoadsAFileWithItsOptionsAndResets) {
  const ChildResult result = runScript(R"sh(
      printf '// imp: division=floor\nproc half(n) { return n / 2 }\nk := 7' > 'my file.imp'
      printf ':load my file.imp\nhalf(-k)\n:reset\n:state\n-7 / 2\n:quit\n1\n' | imp repl
      echo 'half(k)' | imp repl 'my file.imp')sh");
  EXPECT_EQ(result.output, "k = 7\n-4\n-3\nk = 7\n3\n") << result.errors;
}

TEST(Repl, HonoursADialectAndTheOptions) {
  const ChildResult result = runScript(R"sh(
      printf 'format = 1\nextends = "core"\n[commands]\n"say <e>" = "print <e>"\n' > own.toml
      printf 'n := 2 - 5\nsay n + 1\nm\n' | imp repl --dialect own.toml --subtraction=natural --unset=error)sh");
  EXPECT_EQ(result.output, "n = 0\n1\n");
  EXPECT_THAT(result.errors, HasSubstr("`m`"));
}

class ReplInATerminal : public testing::TestWithParam<const char*> {};

TEST_P(ReplInATerminal, Works) {
  const ChildResult result =
      runScript(shellQuoted(inSource("tests/driver/repl/terminal.sh")) + " " + GetParam());
  EXPECT_EQ(result.status, 0) << result.output << result.errors;
}

INSTANTIATE_TEST_SUITE_P(, ReplInATerminal,
                         testing::Values("basics", "keys", "pasting", "suspending", "resizing",
                                         "history_file", "redirected", "stepping"),
                         [](const auto& each) { return std::string(each.param); });

TEST(Repl, EndsWhenItCannotWrite) {
  for (const std::string entry :
       {"1", "x := 1", "print 1", ":trace skip", ":derive 1", "exists k . k = 1"}) {
    const ChildResult result =
        runScript("printf '%s\\n' '" + entry + "' 'print 2' | imp repl >/dev/full");
    EXPECT_EQ(result.status, 6) << entry;
    EXPECT_EQ(result.errors, "error: cannot write the output: No space left on device\n") << entry;
  }
}

TEST(Repl, EndsWhenItCannotRead) {
  const ChildResult result = runScript("imp repl <.");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.errors, HasSubstr("cannot read the input"));
}

// The trace lists every variable of the program that is run.
TEST(Repl, LinksAnEntryWithOnlyTheProceduresThatItReaches) {
  const std::string used = "proc f() { a := a + 1 } proc g() { f() }";
  EXPECT_EQ(outputOf("proc other() { b := 1 }\n" + used + "\n:trace g()\n"),
            runImp({"trace", "-e", used + " g()"}).output);
}

TEST(Repl, ReachesWhatAnEntryDoesNotName) {
  EXPECT_EQ(outputOf("A := [1, 2]; n' := 10\n"
                     "proc f(res r, v[]) { var i; for i := 0 to 1 do r += v[i] * n' }\n"
                     "proc g(i) { var t; f(t, A); calls++; return t + i }\n"
                     "proc h() { return g(1) + g(2) }\n"
                     "i := 7; newvar calls := 0 in print h()\n"
                     "proc f(res r, v[]) { r := n′ } print h()\n"),
            "A = [1, 2]\nn' = 10\n63\ncalls = 2\ni = 7\n23\ncalls = 4\n");
  const ChildResult result = runScript(R"sh(
      printf 'format = 1\nextends = "core"\n[commands]\n"push <e>" = "S[0] := twice(<e>)"\n' > own.toml
      printf 'S := [0]\nproc twice(n) { return 2 * n }\npush 4\n' | imp repl --dialect own.toml)sh");
  EXPECT_EQ(result.output, "S = [0]\nS = [8]\n") << result.errors;
}

// Each is past one limit of the attempt in the REPL's own process, which a `try` must not see.
TEST(Repl, AnEntryThatIsNotQuickStillHasItsEffectsOnce) {
  EXPECT_EQ(outputOf("print 1; try while i < 5000 do i++ catch i := -1\n"
                     "print 2; try print 2 ^ 5000 / 2 ^ 4999 catch print -1\n"
                     "proc f(n) { return n = 0 ? 0 : f(n - 1) + 1 }\n"
                     "print 3; try print f(5000) catch print -1\n"
                     "print 4; try input k catch k := -1\n9\n"),
            "1\ni = 5000\n2\n2\n3\n5000\n4\nk = 9\n");
}

TEST(Repl, ALongBlockEndsAtItsBrace) {
  EXPECT_EQ(outputOf("if true then {\n" + repeated("if true then { // {\nx += 1\n};\n", 100) +
                     "}\nx + 1\n"),
            "x = 100\n101\n");
}

TEST(Repl, SuggestsAProcedureOfAnEarlierEntry) {
  EXPECT_THAT(runImp({"repl"}, "proc square(n) { return n * n }\nsqare(2)\n").errors,
              HasSubstr("`square`"));
}

TEST(Repl, ACallerThatIsDefinedAnewFreesItsCallee) {
  EXPECT_EQ(outputOf("proc f(n) { return n }\nproc g() { return f(5) }\nproc g() { return 1 }\n"
                     "proc f(a, b) { return a + b }\nf(g(), 2)\n"),
            "3\n");
}

TEST(Repl, TakesAnyDialectsProgramLineByLine) {
  for (const std::string name : {"core", "common", "c", "famaf", "k", "kcl", "lis", "nielson",
                                 "pascal", "proc", "sf", "ufpel", "unr", "winskel"}) {
    const ChildResult result = runScript(
        "{ imp fmt --to " + name +
        " -e 'x := 0; y := 0; z := 0; w := 0; while x <= 2 do { y := y + x; x := x + 1 }; "
        "if y = 3 then z := 1 else w := 2'; printf '\\n:state\\n'; } | imp repl --dialect " +
        name + " | tail -n 4");
    EXPECT_EQ(result.errors, "") << name;
    EXPECT_EQ(result.output, "w = 0\nx = 3\ny = 3\nz = 1\n") << name;
  }
}

TEST(Repl, AMistakeDoesNotTakeTheNextEntry) {
  for (const std::string entry : {"x := 1 y := 2", "while x <= 3 x := x + 1",
                                  "while x <= 3 do skip els", "x := (1 + 2; y := 1"}) {
    EXPECT_EQ(runImp({"repl", "--dialect=winskel"}, entry + "\nz := 5\n").output, "z = 5\n")
        << entry;
  }
  EXPECT_EQ(runImp({"repl"}, "x := (1 + 2; y := 1\nz := 5\n").output, "z = 5\n");
  EXPECT_EQ(outputOf("while x < 2 do { // up\nx := x + 1; // by one\n}\n"), "x = 2\n");
}

TEST(Repl, HelpAndQuitNeedNoColonUnlessTheyAreVariables) {
  EXPECT_THAT(outputOf("help\n"), HasSubstr(":load FILE"));
  EXPECT_EQ(outputOf("1\nexit\n2\n"), "1\n");
  EXPECT_EQ(outputOf("quit := 3\nquit\n:reset\nquit\n2\n"), "quit = 3\n3\n");
}

TEST(Repl, AKeywordAloneIsNoVariable) {
  EXPECT_EQ(outputOf("try\n  x := 1 / 0\ncatch\n  y := 1\n\nother\n"), "y = 1\n0\n");
  EXPECT_THAT(runImp({"repl"}, "break\n").errors, HasSubstr("outside the body of every loop"));
}

TEST(Repl, ANameAfterAnIndentedBodyIsAnExpression) {
  EXPECT_EQ(outputOf("x := 3\nwhile x > 1 do\n  x := x - 1\nx\n"), "x = 3\nx = 1\n1\n");
}

TEST(Repl, ShowsNoVariableThatTheEntryLeftAlone) {
  EXPECT_EQ(outputOf("if false then q := 1\nr := 0\nrepeat k := 0 until true\nA := []\n"),
            "r = 0\nk = 0\nA = []\n");
}

}  // namespace
}  // namespace imp::test
