// `:step ENTRY` with piped input. The scenario `stepping` in terminal.sh tests it at a terminal.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

const std::string factorial = "proc fact(n) {\nif n = 0 then return 1;\nreturn n * fact(n - 1) }\n";
const std::string abandoned = "abandoned; the state is as it was\n";

// Standard output and standard error, as a user sees them together.
std::string transcriptOf(const std::string& lines, const std::string& options = "") {
  const ChildResult result = runScript("imp repl " + options + " 2>&1 <<'EOF'\n" + lines + "EOF");
  EXPECT_EQ(result.status, 0);
  return result.output;
}

TEST(ReplStep, ShowsEachCommandAndWhatItChanged) {
  EXPECT_EQ(transcriptOf(":step x := 1; while x < 2 do x := x * 5; print x\nstep\ns\n\n\n\nx\n"),
            "<entry 1>:1:1: x := 1\n"
            "x = 1 (was 0)\n<entry 1>:1:9: while x < 2 do …\n"
            "<entry 1>:1:24: x := x * 5\n"
            "x = 5 (was 1)\n<entry 1>:1:9: while x < 2 do …\n"
            "<entry 1>:1:36: print x\n"
            "5\nx = 5\n5\n");
}

TEST(ReplStep, GoesIntoCallsAndOutOfThem) {
  const std::string outer = "  in fact(n = 2), called at <entry 2>:1:6\n";
  EXPECT_EQ(transcriptOf(factorial + ":step x := fact(2)\ns\ns 2\nfinish\ns\ns\n"),
            "<entry 2>:1:1: x := fact(2)\n"
            "<entry 1>:2:1: if n = 0 then …\n  locals: n = 2\n" +
                outer +
                "<entry 1>:2:1: if n = 0 then …\n  locals: n = 1\n"
                "  in fact(n = 1), called at <entry 1>:3:12\n" +
                outer + "<entry 1>:3:1: return 2 * 1\n  locals: n = 2\n" + outer +
                "<entry 2>:1:1: x := 2\nx = 2\n");
}

TEST(ReplStep, NextRunsAWholeCommand) {
  EXPECT_EQ(
      transcriptOf(factorial + ":step x := fact(3) + read() + fact(2); fact(1); y := 1; z := 2\n"
                               "next\n10\nnext 2\nc\n"),
      "<entry 2>:1:1: x := fact(3) + read() + fact(2)\n"
      "x = 18 (was 0)\n<entry 2>:1:34: fact(1)\n"
      "y = 1 (was 0)\n<entry 2>:1:51: z := 2\nx = 18\ny = 1\nz = 2\n");
}

TEST(ReplStep, ShowsALoopsTestAsItWasWritten) {
  EXPECT_EQ(transcriptOf(factorial + ":step repeat x++ until x > 0; while fact(x) > 1 do skip\n"
                                     "n\nn\nn\n"),
            "<entry 2>:1:8: x := x + 1\nx = 1 (was 0)\n<entry 2>:1:20: until x > 0\n"
            "<entry 2>:1:25: while fact(x) > 1 do …\nx = 1\n");
}

TEST(ReplStep, ADeclarationIsAStepAndItsLocalHidesTheGlobal) {
  EXPECT_EQ(transcriptOf("x := 1\n:step newvar x := 5 in { x++; y := x }\ns\ns\np x\nstate\nq\n"),
            "x = 1\n<entry 2>:1:1: newvar x := 5 in …\n"
            "<entry 2>:1:20: x := x + 1\n  locals: x = 5\n"
            "x = 6 (was 5)\n<entry 2>:1:25: y := x\n  locals: x = 6\n"
            "6\nx = 1\ny = 0\n" +
                abandoned);
}

TEST(ReplStep, ShowsOnlyTheLocalsOfTheInnermostCall) {
  EXPECT_THAT(transcriptOf("proc f(a) { var b := 2; var a := 3; try print a catch skip }\n"
                           ":step newvar c := 1 in f(c)\ns 4\nlocals\nq\n"),
              EndsWith("print a\n  locals: b = 2, a = 3\n  in f(a = 1), called at <entry 2>:1:18\n"
                       "b = 2\na = 3\n" +
                       abandoned));
}

TEST(ReplStep, ShortensADeepStackUntilItIsAskedFor) {
  const std::string transcript =
      transcriptOf(factorial + ":step fact(9)\ns 9\nwhere 4\nwhere\nq\n");
  const std::string at = "), called at <entry 1>:3:12\n";
  EXPECT_THAT(transcript, HasSubstr("  in fact(n = 7" + at + "  … 2 more calls …\n"));
  EXPECT_THAT(transcript, HasSubstr("  in fact(n = 8" + at + "  … 1 more call …\n"));
  EXPECT_THAT(transcript, EndsWith(at + "  in fact(n = 9), called at <entry 2>:1:1\n" + abandoned));
}

TEST(ReplStep, ShowsTheElementsThatChanged) {
  EXPECT_THAT(
      transcriptOf(":step array a[12]; a[11] := 7; a := [1]; skip; x := 1\ns\ns\ns\nq\n"),
      testing::AllOf(HasSubstr("a = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, …] (length 12) (was [])\n"),
                     HasSubstr("\na[11] = 7 (was 0)\n"), HasSubstr("\na = [1] (was [0, ")));
  EXPECT_THAT(transcriptOf(":step x := 0; y := 0\ns\nq\n", "--unset=error"),
              HasSubstr("x = 0 (was not set)\n"));
}

// The procedure `get` sees the global n, although the paused call has a parameter of that name.
TEST(ReplStep, PrintEvaluatesInScopeAndChangesNothing) {
  EXPECT_THAT(
      transcriptOf(
          "n := 100; other := 7; A := [1, 2]\nproc get() { count++; return n }\n"
          "proc f(n, other[]) { print n }\n:step f(3, A)\ns\n"
          "p n + get()\np n = 3\np other\np other[1] * length(A)\np count\np 1 / (n - 3)\nc\n"),
      EndsWith("103\ntrue\n[1, 2]\n4\n0\n<expression>:1:3: error: division by zero\n3\n"));
}

TEST(ReplStep, AMistakeAtThePromptTakesNoStep) {
  const std::string transcript = transcriptOf(
      ":step x := 1\nstpe\nx\nstep 0\nnext -1\nc 2\nfinish\nprint\np 1 +\n"
      "p exists k . k = 1\n:\nhelp\nq\n");
  for (const char* message :
       {"did you mean `step`?", "there is no `x` while stepping", "not `0`", "not `-1`",
        "`continue` takes nothing", "no call is under way", "`print` needs an expression",
        "<expression>:1:", "no rule steps a quantifier", "next [N]"})
    EXPECT_THAT(transcript, HasSubstr(message));
  EXPECT_THAT(transcript, EndsWith(abandoned));
}

TEST(ReplStep, AbandoningKeepsNothing) {
  for (const std::string command : {"quit", "q", ":quit", "abandon"}) {
    EXPECT_THAT(transcriptOf("x := 1\n:step proc f() { skip } x := 2; y := 3; x := 4\ns 2\n" +
                             command + "\n:state\n"),
                EndsWith(abandoned + "x = 1\n"));
  }
}

TEST(ReplStep, TheInputMayEndAtAnyPoint) {
  EXPECT_THAT(transcriptOf(":step x := 1; x := 2\ns\n"), EndsWith("x := 2\n" + abandoned));
  EXPECT_THAT(transcriptOf(":step while x < 1 do\n  x++\n"), EndsWith("do …\n" + abandoned));
  EXPECT_THAT(transcriptOf(":step input x\ns\n"), HasSubstr("<entry 1>:1:1: error: end of input"));
}

TEST(ReplStep, TheProgramsInputAndOutputInterleaveWithTheCommands) {
  EXPECT_EQ(transcriptOf(":step input a; input b; put a; put b\ns\n4 5\ns\ns\ns\n"),
            "<entry 1>:1:1: input a\na = 4 (was 0)\n<entry 1>:1:10: input b\n"
            "b = 5 (was 0)\n<entry 1>:1:19: put a\n4\n<entry 1>:1:26: put b\n5\na = 4\nb = 5\n");
}

TEST(ReplStep, AnIndentedEntryEndsAtTheFirstCommand) {
  for (const std::string end : {"", "fi\n", "\n"}) {
    for (const std::string command : {"c", "continue", "step 2", ":next 2"}) {
      EXPECT_EQ(transcriptOf(":step if x = 0 then\n  y := 1\n" + end + command + "\ny\n"),
                "<entry 1>:1:1: if x = 0 then …\ny = 1\n1\n")
          << end << command;
    }
  }
}

TEST(ReplStep, AnEntryWithNoStepsEndsAtOnce) {
  EXPECT_EQ(transcriptOf(":step skip\n:step proc f() { return 4 }\nf()\n"), "4\n");
  EXPECT_THAT(transcriptOf(":step\n"), HasSubstr("`:step` needs a command or an expression"));
  EXPECT_THAT(transcriptOf(":step exists k . k = 1\n2\n"), EndsWith("to decide it\n2\n"));
}

// The same entry without `:step` runs on the big-step interpreter.
TEST(ReplStep, EndsAsARunDoes) {
  const std::string start = factorial +
                            "x := 7; A := [1, 2]\n"
                            "proc fill(v[], res s) { for i := 0 to 2 do { s += i; v[i] := s } }\n";
  for (const std::string entry :
       {"fact(5) + x", "fact(3) > x", "y := 0; put x; print fact(4)", "x, y := 1, x",
        "proc g() { x++ } g(); g()", "fill(A, y)", "try fill(A, y) catch z := 1",
        "newvar x := 1 in { y := x; halt }; z := 1", "y := 1; abort", "y := 1; assert fact(x) < y",
        "while true do { x++; if x = 9 then continue; if x > 10 then break; y += x }",
        "y := 1; while true do x++", "y := 1; x := 2 ^ 99", "y := 1; x := fact(-1)"}) {
    const std::vector<std::string> command{"repl", "--max-bits=64", "--max-iterations=50",
                                           "--max-depth=30"};
    const ChildResult ran = runImp(command, start + entry + "\n:state\n");
    for (const std::string steps : {"continue", "step 1000", "next 1000"}) {
      ChildResult stepped = runImp(command, start + ":step " + entry + "\n" + steps + "\n:state\n");
      const std::size_t pause = stepped.output.find("<entry 4>");
      ASSERT_NE(pause, std::string::npos) << entry;
      stepped.output.erase(pause, stepped.output.find('\n', pause) + 1 - pause);
      EXPECT_EQ(stepped.output, ran.output) << entry << ", " << steps;
      EXPECT_EQ(stepped.errors, ran.errors) << entry << ", " << steps;
    }
  }
}

// The loop fills the output's buffer, so a line of `1` shows that it is running.
TEST(ReplStep, ASignalPausesAnEndlessRun) {
  const ChildResult result = runScript(R"sh(
      mkfifo out
      printf ':step x := 5; while true do print 1\ncontinue\nprint x + 1\nquit\nx\n' >in
      imp repl <in >out &
      exec 3<out
      read -r -u 3 && read -r -u 3
      kill -INT $!
      tail -n 2 <&3)sh");
  EXPECT_EQ(result.output, "6\n0\n");
  EXPECT_EQ(result.errors, "interrupted\n" + abandoned);
}

TEST(ReplStep, EndsWhenItCannotWrite) {
  const ChildResult result = runScript(R"sh(printf ':step x := 1\ns\n' | imp repl >/dev/full)sh");
  EXPECT_EQ(result.status, 6);
  EXPECT_EQ(result.errors, "error: cannot write the output: No space left on device\n");
}

}  // namespace
}  // namespace imp::test
