// Tests sources and dialect files that could be given the wrong meaning without any message, and
// checks that each error names its real cause.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;
using testing::Not;

ChildResult runText(const std::string& source) {
  return runImp({"run", "--engine=big-step", "-e", source});
}

std::string dialectFile(const std::string& lines, const std::string& path = "d.toml") {
  return "printf '%s\\n' 'format = 1' " + shellQuoted(lines) + " > " + shellQuoted(path) + "; ";
}

ChildResult runWithLines(const std::string& lines, const std::string& source) {
  return runScript(dialectFile(lines) + "imp run --engine=big-step --dialect d.toml -e " +
                   shellQuoted(source));
}

TEST(Reading, ACommentInAMeaningSwallowsNothing) {
  const std::string lines = "extends = 'core'\n[commands]\n'show <e>' = 'print <e> // show it'";
  EXPECT_EQ(runWithLines(lines, "show 1; print 2").output, "1\n2\n");
  EXPECT_THAT(
      runScript(dialectFile(lines) + "imp verify --dialect d.toml -e 'show 1; assert false'")
          .output,
      HasSubstr("refuted"));
  EXPECT_THAT(runWithLines("[commands]\n'show <e>' = 'print <e> /*'", "").errors,
              HasSubstr("d.toml:3: a comment"));
}

TEST(Reading, AMeaningMayUseThePlainSpellings) {
  const std::vector<std::array<std::string, 3>> cases{
      {"'while <b> do <c> od' = true\n'write <e>' = true", "while i <= 1 do write i; i := i + 1 od",
       "0\n1\n"},
      {"'<x> = <e>' = true\n'( <c> )' = true\n'!<e>' = true", "(x = 2; !x)", "2\n"},
      {"'even <x>' = 'IF <x> mod 2 == 0 THEN loop = 1 FI'", "even x", "loop = 1\nx = 0\n"},
      {"'show <x>' = 'print \"<x> = \", <x>'\n'keep <x>' = '<x>_old := <x>'",
       "y := 2; keep y; show y_old", "y_old = 2\n"},
      {"'if <b> then <c> <rest>' = true\n[parts]\nrest = { 'fi' = true, 'else <c> fi' = true }",
       "if false then x := 1 else x := 2 fi", "x = 2\n"}};
  for (const auto& [lines, source, output] : cases) {
    const ChildResult result = runWithLines("extends = 'base'\n[commands]\n" + lines, source);
    EXPECT_EQ(result.output, output) << lines << result.errors;
  }
}

TEST(Reading, APrivateNameCapturesNothing) {
  const std::string lines =
      "extends = 'core'\n[commands]\n'swap <x> <y>' = 'newvar $t := <x> in { <x> := <y>; <y> := $t "
      "}'";
  EXPECT_EQ(runWithLines(lines, "t := 1; t' := 2; swap t t'").output, "t = 2\nt' = 1\n");
}

TEST(Reading, AnInheritedPatternIsTakenAwayByItsWholeSpelling) {
  const std::string lines = "extends = 'common'\n[commands]\n'<target> ::=|←|<- <e>' = false";
  EXPECT_EQ(runWithLines(lines, "x ::= 1").status, 1);
  EXPECT_EQ(runWithLines(lines, "x <- 1").status, 1);
  EXPECT_EQ(runWithLines(lines, "x := 1").status, 0);
}

TEST(Reading, ALongCommentChangesNothing) {
  EXPECT_EQ(runText("x := 5; y := ~x; print y //" + std::string(70'000, 'c')).output, "-5\n");
}

TEST(Reading, ASettingBelowATableIsWarnedOf) {
  const ChildResult result =
      runWithLines("extends = 'common'\n[commands]\nbody = 'rest'", "print 1");
  EXPECT_EQ(result.output, "1\n");
  EXPECT_THAT(
      result.errors,
      HasSubstr("warning: d.toml:4: `body` is a setting, so it must stand above every table"));
}

TEST(Reading, AFunctionGivesWhatItSets) {
  for (const std::string name : {"sq", "result"}) {
    EXPECT_EQ(runText("function sq(n: integer): integer; begin " + name +
                      " := n * n end; begin writeln(sq(3)) end.")
                  .output,
              "9\n");
    EXPECT_EQ(runText("fun sq(n) { " + name + " := n * n } print sq(3)").output, "9\n");
  }
  // Here the variable is a global: no value of a call is used, or the file is in core syntax.
  EXPECT_EQ(runText("fun f(n) { result := n } f(3); print result").output, "3\n");
  EXPECT_EQ(runText("proc sq(n) { sq := n * n } print sq(3), sq").output, "09\n");
}

TEST(Reading, AChoiceOfMeaningIsNamed) {
  const std::vector<std::array<std::string, 3>> cases{
      {"var b : bool; b := 1 < 2; print b", "1\n", "booleans = "},
      {"write(12, 34)", "1234\n", "nothing between them"},
      {"x := 6 & 3", "x = 1\n", "not the bits"},
      {"x = y = 0", "x = 1\ny = 0\n", "assignments chain"},
      {"x0 = x1 - 1", "x0 = -1\nx1 = 0\n", "subtraction = "},
      {"const N = 3; N := 4", "N = 4\n", "constant"},
      {"proc f() { print 1 }", "", "calls none"}};
  for (const auto& [source, output, warning] : cases) {
    const ChildResult result = runText(source);
    EXPECT_EQ(result.output, output) << source;
    EXPECT_THAT(result.errors, testing::AllOf(HasSubstr("warning"), HasSubstr(warning)));
  }
  EXPECT_EQ(runWithLines("extends = 'common'\nbooleans = 'words'", "b := 1 < 2; print b, 3").output,
            "true3\n");
}

TEST(Reading, ATranslationThatWouldChangeTheMeaningIsRefused) {
  for (const std::string source : {"y := tt", "proc main() { print 1 } x := 1"}) {
    const ChildResult result = runScript(
        "echo '" + source + "' > a.imp; imp fmt --write --to common a.imp; echo $?; cat a.imp");
    EXPECT_EQ(result.output, "1\n" + source + "\n");
    EXPECT_THAT(result.errors, HasSubstr("another meaning"));
  }
}

TEST(Reading, AnOutlineIsFormattedAndStaysOne) {
  EXPECT_EQ(runImp({"fmt", "-e", "{x > 0} y := x + 1 {y > 0}"}).output,
            "{ x > 0 }\ny := x + 1\n{ y > 0 }\n");
  EXPECT_EQ(runScript("imp fmt -e 'y := 1; if y = 1 then { {x = 5} }' > a.imp && imp run a.imp | "
                      "grep -c 'x = 5'; grep -c 'x = 5' a.imp")
                .output,
            "0\n1\n");
}

TEST(Reading, TheDialectBesideALinkComesFirst) {
  const std::string script =
      "mkdir a b; echo 'print -7 / 2' > a/p.imp; ln -s ../a/p.imp b/p.imp; " +
      dialectFile("extends = 'core'\ndivision = 'floor'", "a/imp.toml") + "imp run b/p.imp; " +
      dialectFile("extends = 'core'", "b/imp.toml") + "imp run b/p.imp";
  EXPECT_EQ(runScript(script).output, "-4\n-3\n");
}

TEST(Reading, CaseInAnyScriptAndSpacesInAPath) {
  const std::string file =
      "mkdir 'my course'; " +
      dialectFile("extends = 'core'\n[commands]\n'écrire <e>' = 'print <e>'", "my course/d.toml");
  for (const std::string path : {"my course/d.toml", "\"my course/d.toml\""})
    EXPECT_EQ(runScript(file + "printf '// imp: dialect=" + path +
                        " division=floor\\nÉCRIRE -7 / 2' > a.imp; imp run a.imp")
                  .output,
              "-4\n");
}

TEST(Reading, FormattingKeepsLineEnds) {
  EXPECT_EQ(runScript(R"(printf 'x := 1;\r\nprint x\r\n' > a.imp; imp fmt --check a.imp; echo $?
                         printf 'x:=1;\r\nprint x' > a.imp; imp fmt --write a.imp; cat a.imp)")
                .output,
            "0\nx := 1;\r\nprint x\r\n");
}

TEST(Reading, TheFirstErrorNamesTheCause) {
  for (const auto& [source, cause] : std::vector<std::pair<std::string, std::string>>{
           {"a := [\n  1,\n  2,\n];\nprint a[0]", ":3:4: error: a list cannot end in a comma"},
           {"print 1,\n  2,\nx := 3", ":2:4: error: a list cannot end in a comma"},
           {"x := max(1, 2); y := (x + 1; print y", "missing `)`"},
           {"y := (1; x := max(1, 2)", "missing `)`"},
           {"x == 1", "expected `:=`"},
           {"if x := 1 then skip", "expected `=`"},
           {"program p; var x : real; begin x := 1 end.", "no such type"},
           {"PROGRAM IS a IN\n IF a > 0 THEN\n  WRITE a;\nEND", "missing `ENDIF` to close `IF`"}}) {
    const std::string errors = runText(source).errors;
    EXPECT_THAT(errors.substr(0, errors.find('\n')), HasSubstr(cause)) << source;
    EXPECT_THAT(errors, Not(HasSubstr("no procedure")));
  }
  EXPECT_THAT(runWithLines("[commands]\n'tell <e>' = 'print <e>'", "x := 1; tell x").errors,
              HasSubstr("has no `extends`"));
}

TEST(Reading, APatternIsOfferedOnlyIfTheFileThenReads) {
  EXPECT_THAT(runText("tell 1").errors, HasSubstr("commands.\"tell <e>\""));
  EXPECT_THAT(runText("tell 1 about 2").errors, Not(HasSubstr("commands.")));
}

TEST(Reading, PatternsThatCanNeverMatchAreFound) {
  const ChildResult result =
      runScript(dialectFile("extends = 'common'\n[commands]\n'add <e> + <x>' = '<x> += <e>'\n'add "
                            "<operand> to <x>' = '<x> += <operand>'\n"
                            "'add <operand1> to <y>' = 'skip'\n[operands]\n'<e> !' = '<e>'") +
                "imp dialect --check d.toml");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.errors,
              HasSubstr("d.toml:4: `add <e> + <x>` can never match: `<e>` takes the `+`"));
  EXPECT_THAT(result.errors, Not(HasSubstr("error: d.toml:5")));
  EXPECT_THAT(result.errors, HasSubstr("d.toml:6: `add <operand1> to <y>` can never match"));
  EXPECT_THAT(result.errors, HasSubstr("d.toml:8: `<e> !` can never match"));
}

TEST(Reading, InferenceGivesItsEvidence) {
  EXPECT_THAT(runImp({"dialect", "--explain", "-e", "x := 5; y := ~x"}).output,
              testing::AllOf(HasSubstr(": common\n"), HasSubstr("1:14: `~` of `common`")));
  const std::string source = "PROGRAM IS a IN a := 1 - 2; WRITE a; END";
  EXPECT_THAT(runImp({"dialect", "--explain", "-e", source}).output,
              testing::AllOf(HasSubstr(": jftt-2023\n"),
                             HasSubstr("1:1: `PROGRAM IS` is in the signature")));
  EXPECT_EQ(runImp({"dialect", "-e", source}).output, "format = 1\nextends = \"jftt-2023\"\n");
  EXPECT_EQ(runText(source).errors, "");
}

TEST(Reading, NoFamilyTakesABlockForAComment) {
  EXPECT_EQ(runText("begin if 1 = 1 then { x := 2 } end.").output, "x = 2\n");
  EXPECT_EQ(runScript("echo 3 | imp run -e 'read x; repeat { write x } until x = 3'").output,
            "3\n");
}

// Each pair is a body of p, and whether a call with one variable under both names could tell.
TEST(Reading, ACallIsRefusedJustWhereCopyingWouldShow) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"y := x + x", "6\n"},
      {"x := 1; y := 2", "2\n"},
      {"y := 2; x := 1", "1\n"},
      {"x := 1; y := y + 1", ""},
      {"x := 1; if false then y := 2", ""},
      {"for i := 1 to 2 do x := y + 1", ""},
      {"x := 1; writeln(g)", ""}};
  for (const auto& [body, output] : cases) {
    const ChildResult result =
        runText("var g, i : integer; procedure p(var x, y : integer); begin " + body +
                " end; begin g := 3; p(g, g); writeln(g) end.");
    EXPECT_EQ(result.output, output) << body;
    if (output.empty()) EXPECT_THAT(result.errors, HasSubstr("the parameter `"));
  }
}

}  // namespace
}  // namespace imp::test
