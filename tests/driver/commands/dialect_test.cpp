// Dialect files, choosing one, inference and translation, as a user meets them.
#include <gmock/gmock.h>

#include <array>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

ChildResult withDialect(const std::string& lines, const std::string& source) {
  return runScript("printf '%s\\n' 'format = 1' " + shellQuoted(lines) +
                   " > d.toml; imp run --engine=big-step --dialect d.toml -e " +
                   shellQuoted(source));
}

TEST(Dialect, EachSettingChangesTheMeaning) {
  const std::string loop = "while i < 2 do i := i + 1; n := n + 1; print n";
  const std::string braced = "while i < 2 do { i := i + 1 }; print i";
  const std::string logic = "print (true or true and false), (false and true or true)";
  const std::string scope = "proc f() { g := g + 1; return g } g := 5; print f(), g";
  const std::vector<std::array<std::string, 3>> cases = {
      {"body = 'one'", loop, "1\n"},
      {"body = 'rest'", loop, "1\n2\n"},
      {"body = 'rest'", braced, "2\n"},
      {"body = 'rest-always'", braced, "1\n2\n"},
      {"body = 'indented'", "while i < 2 do\n  i := i + 1;\n  print i;\nprint 9", "1\n2\n9\n"},
      {"precedence = 'and-first'", logic, "11\n"},
      {"precedence = 'level'", logic, "01\n"},
      {"precedence = 'or-first'", logic, "00\n"},
      {"procedure-names = 'global'", scope, "66\n"},
      {"procedure-names = 'local'", scope, "15\n"},
      {"procedure-names = 'copy'", scope, "65\n"},
      {"start = 'main'", "proc main() { print 1 }", "1\n"},
      {"division = 'floor'", "print -7 / 2", "-4\n"},
      {"comments = ['%', '{ }']", "print 7 { 1 } % 2", "7\n"},
      {"commands.'twice <c> eciwt' = '<c>; <c>'", "twice print 1 eciwt", "1\n1\n"},
      {"commands.'<x> := <e>' = 'var <x> := <e>'", "x := 1; { x := 2 }; print x", "1\n"},
      {"operands.'sq <operand>' = '<operand> * <operand>'", "print 100 / sq (2 + 3)", "4\n"},
  };
  for (const auto& [line, source, output] : cases) {
    const ChildResult result = withDialect("extends = 'core'\n" + line, source);
    EXPECT_EQ(result.output, output) << line << result.errors;
  }
}

TEST(Dialect, AMistakeInTheFileIsNamedWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"bdy = 'one'", "d.toml:2: unknown key `bdy`; did you mean `body`?"},
      {"body = 'two'", "d.toml:2: unknown value `two`"},
      {"body =é", "d.toml:2: "},
      {"[!]", "d.toml:2: "},
      {"body = ", "d.toml:2: "},
      {"extends = 'winskl'", "d.toml:2: unknown dialect `winskl`; did you mean `winskel`?"},
      {"extends = 'd.toml'", "in a circle"},
      {"[commands]\n'go <c>' = 'do <d>'", "d.toml:3: the pattern has no hole `<d>`"},
      {"[commands]\n'go <stmt>' = true", "d.toml:3: `<stmt>` is no hole"},
      {"[commands]\ndivision = 'floor'", "d.toml:3: `division` is a setting"},
  };
  for (const auto& [lines, message] : cases) {
    const ChildResult result = withDialect(lines, "skip");
    EXPECT_EQ(result.status, 2) << lines;
    EXPECT_THAT(result.errors, HasSubstr(message));
  }
  EXPECT_THAT(runScript("echo 'format = 2' > d.toml; imp run --dialect d.toml -e skip").errors,
              HasSubstr("only `format = 1`"));
}

TEST(Dialect, TheFlagWinsOverTheCommentAndThatOverTheFolder) {
  const ChildResult result = runScript(R"(
      mkdir -p a/b; echo 'x := 1 - 3' > a/b/p.imp; imp run a/b/p.imp
      printf 'format = 1\nextends = "sf"\n' > a/imp.toml; (cd a/b; imp run p.imp)
      printf '// imp: dialect=winskel\nx := 1 - 4' > a/b/p.imp; imp run a/b/p.imp
      imp run a/b/p.imp --dialect loop; imp run a/b/p.imp --dialect loop --subtraction=integer)");
  EXPECT_EQ(result.output, "x = -2\nx = 0\nx = -3\nx = 0\nx = -3\n") << result.errors;
}

TEST(Dialect, ARunTimeErrorPointsIntoTheSource) {
  EXPECT_THAT(runImp({"run", "-e", "program p\ndecl x;\n  export 1 div x"}).errors,
              HasSubstr(":3:12: error: division by zero"));
}

TEST(Dialect, InferenceReadsKindsOfProgram) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"module m is var a, b : int; a <- 2; while a > 0 a := a - 1; b++ endwh; print b end", "2\n"},
      {"function sq(n : int) : int begin return n * n end; begin writeln('= ', sq(4)) end.",
       "= 16\n"},
      {"int succ(int n) { return n + 2; }\nvoid main() { printf(\"%d%%\\n\", succ(1)); }", "3%\n"},
      {"% a remark\nfor i from 1 by 2 to 3 do print i od", "1\n3\n"},
      {"def f(n):\n  if n < 2:\n    return 1\n  return n * f(n - 1)\nprint(f(4))", "24\n"},
      {"x := 1; { x = 1 } ⊨ { x > 0 } print x", "1\n"},
      {"if (1 < 0) { print(1); } { print(2); }", "2\n"},
      {"if (0 < 1) { print(1); } { print(2); }", "1\n"},
      {"[x := 2]^1; while [x > 1]^2 do [x := pred(x)]^3; print x", "1\n"},
      {"[ a remark ]\nx := ~3 + 5; print x", "2\n"},
      {"int x, y; x = 2; y = ++x + 1; print(y);", "4\n"},
      {"if 1 = 2 then print 1 else if 2 = 2 then print 2 else print 3 endif", "2\n"},
      {"def f(n) = if n == 0 then 1 else n * f(n - 1); print f(4)", "24\n"},
      {"x := 5; do x > 3 -> x := x - 1 [] x = 3 -> x := 0 od; print x", "0\n"},
      {"{- a -} x := 3 --remark\nif x # 1 then print x end if", "3\n"},
  };
  for (const auto& [source, output] : cases) {
    const ChildResult result =
        runScript("printf %s " + shellQuoted(source) +
                  " > p.imp; imp run p.imp &&"
                  " imp dialect p.imp > d.toml && imp run p.imp --dialect d.toml");
    EXPECT_EQ(result.output, output + output) << source << result.errors;
  }
}

TEST(Dialect, AProcedureHasTheNamesThatTheDialectSays) {
  const std::string source =
      "proc g() { print x; x := 7 } proc f() { newvar x := 2 in g(); x := x + 1; print x }"
      "x := 5; f(); print x";
  EXPECT_EQ(withDialect("extends = 'core'\nprocedure-names = 'global'", source).output,
            "5\n8\n8\n");
  EXPECT_EQ(withDialect("extends = 'core'\nprocedure-names = 'local'", source).output, "0\n1\n5\n");
  EXPECT_EQ(withDialect("extends = 'core'\nprocedure-names = 'copy'", source).output, "2\n6\n5\n");
}

TEST(Dialect, TranslationKeepsWhatTheTargetHasAndWhatAPatternPassesOver) {
  EXPECT_EQ(runImp({"fmt", "--to", "pascal", "-e", "for i := 1 to 3 do s += i"}).output,
            "for i := 1 to 3 do\n  s := s + i\n");
  EXPECT_THAT(runImp({"fmt", "--to", "core", "-e", "x := 1;\nverify { x is odd }"}).output,
              HasSubstr("// verify { x is odd }"));
  EXPECT_EQ(runScript("printf 'format = 1\nextends = \"core\"\n' > d.toml;"
                      "imp fmt --to d.toml -e 'while x < 3 invariant x <= 3 do x := x + 1'")
                .output,
            "while x < 3 invariant x <= 3 do\n  x := x + 1\n");
}

TEST(Dialect, OnlyFilesOutsideCoreSyntaxGetDoubts) {
  EXPECT_EQ(runImp({"run", "-e", "while x < 1 do x := 1; y := x = 1 or x = 2 and x = 3"}).errors,
            "");
  EXPECT_THAT(runImp({"run", "-e", "while x <> 1 do x := 1; y := 2"}).errors, HasSubstr("body = "));
  EXPECT_THAT(runImp({"run", "-e", "if x == 1 || x == 2 && x == 3 then skip"}).errors,
              HasSubstr("precedence = "));
}

TEST(Dialect, TranslationExpandsOrRefusesByName) {
  EXPECT_EQ(runImp({"fmt", "--to", "sf", "-e", "repeat x++ until x >= 3"}).output,
            "x := x + 1;\nwhile ~(3 <= x) do\n  x := x + 1\nend\n");
  EXPECT_THAT(runImp({"fmt", "--to", "winskel", "-e", "print 1"}).errors,
              HasSubstr("cannot say `print …`"));
  EXPECT_THAT(runImp({"fmt", "--to", "lis", "-e", "x := 7 / 2"}).errors,
              HasSubstr("its `division` differs"));
  EXPECT_EQ(runImp({"fmt", "--dialect", "sf", "-e", "x ::= 1 - 2"}).output,
            "// imp: subtraction=natural\nx := 1 - 2\n");
}

TEST(Dialect, WritingKeepsTheDialectAndLosesNothing) {
  const ChildResult result = runScript(R"(
      echo 'x=0;while x<3{x=x+1}' > p; imp fmt --write --dialect lis p; cat p
      echo 'program p; x := 1' > q; imp fmt --write --dialect pascal q; imp fmt --write q; echo $?; cat q)");
  EXPECT_EQ(result.output, "x = 0;\nwhile x < 3 {\n  x = x + 1\n}\n1\nprogram p; x := 1\n");
}

TEST(Dialect, ASlipIsNamedAsItIsWithoutOne) {
  for (const auto& [source, message] : std::vector<std::pair<std::string, std::string>>{
           {"x := 1 y := 2", "expected `;`"},
           {"whlie x <= 1 do skip", "did you mean `while`?"},
           {"while x <= 1 do (skip", "expected `)`"},
           {"x := 1;\nif x = 1 then skip esle skip", "did you mean `else`?"},
           {"x := 1)", "`)` has nothing to close"},
           {"tell x", "`imp.toml`"}})
    EXPECT_THAT(withDialect("extends = 'winskel'", source).errors, HasSubstr(message)) << source;
}

TEST(Dialect, NoSlipIsMendedByAGuess) {
  EXPECT_THAT(withDialect("extends = 'pascal'", "for x := 1 3 do writeln(x)").errors,
              HasSubstr("expected `downto` or `to`"));
}

TEST(Dialect, NoTranslationChangesWhatAnOptionDecides) {
  for (const char* source :
       {"// imp: subtraction=natural\nx := 2; x -= 5", "// imp: subtraction=natural\nx := 0; x--",
        "// imp: division=floor\nx := -7; x /= 2", "// imp: division=floor\nx := -7; x %= 2",
        "// imp: unset=error\nprint x; x := 1"})
    EXPECT_THAT(runImp({"fmt", "--to=c", "-e", source}).errors, HasSubstr("same meaning"))
        << source;
  EXPECT_EQ(runImp({"fmt", "--to=lis", "-e", "s := s + 1"}).status, 1);
  EXPECT_EQ(runImp({"fmt", "--to=lis", "-e", "s := 0; s := s + 1"}).status, 0);
}

TEST(Dialect, ATranslatedFileStillReads) {
  EXPECT_EQ(runScript(R"sh(printf '#imp: dialect=loop\nx := 2; LOOP x DO y := y + 1 END' > a.imp
      imp fmt --to core a.imp > b.imp; imp run b.imp)sh")
                .output,
            "x = 2\ny = 2\n");
  const ChildResult result = runScript(R"sh(imp dialect --show pascal > imp.toml
      echo 'begin x := 1; if x = 1 then begin y := 2; z := 3 end end' > a.imp
      imp fmt --to core --write a.imp; echo $?; imp run a.imp)sh");
  EXPECT_EQ(result.output, "2\nx = 1\ny = 2\nz = 3\n") << result.errors;
}

TEST(Dialect, FormattingKeepsTheSourcesSpelling) {
  EXPECT_EQ(runScript("echo 'x:=1;while x<=3 and x=x do x:=x*2' > a.imp; imp fmt --dialect winskel "
                      "--write a.imp; cat a.imp")
                .output,
            "x := 1;\nwhile x <= 3 and x = x do\n  x := x * 2\n");
}

TEST(Dialect, OnlyAnOptionsCommentKeepsAFileFromBeingFormatted) {
  const std::string format = " > a.imp; imp fmt --dialect winskel --write a.imp; cat a.imp";
  EXPECT_EQ(runScript("echo 'simp:=1;imp:=2'" + format).output, "simp := 1;\nimp := 2\n");
  EXPECT_EQ(runScript("printf '// imp: unset=error\\nx:=1\\n'" + format).output,
            "// imp: unset=error\nx:=1\n");
}

TEST(Dialect, TranslationDropsAPinAndNoOtherComment) {
  for (const std::string comment :
       {"// # imp: division=floor", "//! imp: notes", "/// imp: notes"}) {
    for (const char* target : {"--to=core", "--to=winskel"})
      EXPECT_THAT(runImp({"fmt", target, "-e", comment + "\nx := 1"}).output,
                  HasSubstr(comment.substr(2)));
  }
  for (const std::string pin : {"// imp: dialect=winskel", "/// imp: dialect=winskel"}) {
    const std::string write = "printf '" + pin + "\\nx:=1\\n' > a.imp; imp fmt ";
    EXPECT_EQ(runScript(write + "--to sf a.imp").output, "x := 1\n");
    EXPECT_EQ(runScript(write + "--write a.imp; cat a.imp").output, pin + "\nx:=1\n");
  }
}

TEST(Dialect, AWordThatIsAssignedAtTheStartOfABodyIsNoKeyword) {
  for (const char* name : {"winskel", "core", "pascal", "common"}) {
    EXPECT_EQ(
        runImp({"run", "--dialect", name, "-e", "if true then end := 2 else until := end"}).output,
        "end = 2\nuntil = 0\n")
        << name;
  }
}

TEST(Dialect, TranslatingInPlaceKeepsTheMeaning) {
  const ChildResult result = runScript(R"sh(
      printf 'format = 1\nextends = "sf"\n' > own.toml; mkdir d
      for target in sf own.toml; do
        printf '// imp: subtraction=natural\nx := 2 - 5' > d/a.imp
        imp fmt --write --to $target d/a.imp && imp fmt --check --to $target d/a.imp && imp run d/a.imp
      done
      printf '#!/usr/bin/env -S imp run\nx := 1\n' > s; imp fmt --write --to c s; echo $?; head -c 2 s)sh");
  EXPECT_EQ(result.output, "x = 0\nx = 0\n2\n#!") << result.errors;
}

TEST(Dialect, AReducersTestReadsCandidatesInIt) {
  const ChildResult result = runScript(R"sh(
      printf 'format = 1\nextends = "core"\ndivision = "floor"\n' > imp.toml
      echo 'y := 5; print -7 / 2' > a.imp
      imp reduce a.imp --test 'test "$(imp run {} | head -1)" = -4' > /dev/null
      grep -c y a.reduced.imp; imp run a.reduced.imp)sh");
  EXPECT_EQ(result.output, "0\n-4\n") << result.errors;
}

TEST(Dialect, APatternsPrivateLocalHidesNoName) {
  EXPECT_EQ(withDialect("extends = 'core'\n[commands]\n"
                        "\"swap <x> <y>\" = \"newvar t''' := <x> in { <x> := <y>; <y> := t''' }\"",
                        "t := 1; u := 2; swap t u")
                .output,
            "t = 2\nu = 1\n");
}

TEST(Dialect, LocalNamesComeAfterAContract) {
  EXPECT_EQ(withDialect("extends = 'core'\nprocedure-names = 'local'",
                        "proc f(a) { requires a > 0; t := a; return t } print f(2), t")
                .output,
            "20\n");
}

TEST(Dialect, PrintfDropsNoArgument) {
  EXPECT_EQ(runImp({"run", "-e", R"(printf("%d\n", 1, 1 / 0);)"}).status, 1);
}

}  // namespace
}  // namespace imp::test
