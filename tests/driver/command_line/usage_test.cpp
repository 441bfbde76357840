// Tests the command line itself: the advice after a mistake, the help and its examples, the manual
// page, the shell completion, and options that are repeated.
#include <gmock/gmock.h>

#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

TEST(Usage, MistakesGetStatusTwoAndAdvice) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"biuld", "did you mean `build`"},
      {"p.imp", "did you mean `imp run p.imp`"},
      {"run -e skip --engin=jit", "did you mean `--engine`"},
      {"run -e skip --division=flor", "did you mean `floor`"},
      {"run -e 'print total' totl=1", "did you mean `total`"},
      {"run -e skip -O4", "-O takes"},
      {"run -e skip --max-bits 0", "whole number"},
      {"run -e skip --max-iterations -1", "whole number"},
      {"run -e skip --max-bits", "needs a value"},
      {"run -e skip --state --no-state", "together"},
      {"run", "no program"},
      {"run .", "directory"},
      {"run $'a\\e[0m'", "a\\x1b[0m"},
      {"build -e skip -emit-llvm", "did you mean `--emit=llvm`"},
      {"build -e skip -S", "did you mean `--emit=asm`"},
      {"build -e skip --emit=ir", "did you mean `llvm`"},
      {"run -engine=jit", "did you mean `--engine`"},
      {"trace -e skip --format=tex", "did you mean `latex`"},
      {"trace -e skip --latex", "did you mean `--format=latex`"},
      {"trace -e skip -o out", "`> FILE`"},
      {"reduce -e skip -o out", "did you mean `--out`"},
      {"equiv -e skip -e skip -e skip", "two programs"},
      {"", "Usage"},
  };
  for (const auto& [words, advice] : cases) {
    const ChildResult result = runScript("imp " + words);
    EXPECT_EQ(result.status, 2) << words;
    EXPECT_THAT(result.errors, HasSubstr(advice)) << words;
  }
}

TEST(Usage, CommandsAreGroupedByPurpose) {
  EXPECT_THAT(runImp({"--help"}).output,
              testing::ContainsRegex("\n\nProve it:\n  verify [^\n]*\n  equiv [^\n]*\n\n"));
}

TEST(Usage, EveryCommandHasAnExampleThatWorks) {
  const ChildResult result = runScript("cp -r " + shellQuoted(inSource("examples")) + R"sh( .
      for command in "" $(imp --help | sed -n '/^Example:/q; s/^  \([a-z]*\) .*/\1/p'); do
        bash -ec "$(imp $command --help | sed '1,/^Example:/d' | grep . || echo false)" > /dev/null && echo "$command"
      done | xargs)sh");
  EXPECT_EQ(result.output,
            "run build repl bench check fmt dialect lsp trace derive denote eval syntax analyze "
            "verify equiv "
            "fuzz compare reduce gen validate suite grade\n")
      << result.errors;
}

TEST(Usage, TheVersionNamesTheLibraries) {
  EXPECT_THAT(runImp({"--version"}).output,
              testing::MatchesRegex("imp [0-9.]+\nLLVM [0-9.]+\nGMP [0-9.]+\nZ3 [0-9.]+\n"));
}

TEST(Usage, ASourceRunsAsAScriptOrFromStandardInput) {
  const ChildResult result = runScript(
      "printf '#!/usr/bin/env -S imp run\\ninput x; print x * n' > s; chmod +x s\n"
      "echo 6 | ./s n=7; echo 'print n' | imp run - n=3");
  EXPECT_EQ(result.output, "42\n3\n") << result.errors;
}

TEST(Usage, TheManualPageRendersWithoutWarnings) {
  const ChildResult result =
      runScript("imp --man-page | groff -man -Kutf8 -Tutf8 -wall -P-cbou -rLL=100n");
  EXPECT_THAT(result.output,
              testing::AllOf(HasSubstr("imp equiv"), HasSubstr("--max-iterations N")));
  EXPECT_EQ(result.errors, "");
}

TEST(Usage, BashCompletesCommandsOptionsAndValues) {
  const ChildResult result = runScript(R"sh(eval "$(imp --bash-completion)"
      for line in 'imp bu' 'imp run --eng' 'imp run --engine = s' 'imp build --emit =' 'imp run f'; do
        read -ra COMP_WORDS <<< "$line"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _imp; echo "${COMPREPLY[*]}"
      done)sh");
  EXPECT_EQ(result.output,
            "build\n--engine\nsmall-step\nexe obj asm llvm cfg html plan mir bytecode\n\n");
}

TEST(Usage, SeveralSourcesAreLinesOrTwoPrograms) {
  EXPECT_EQ(runImp({"run", "-e", "x := 2 // two", "-e", "print x * 3"}).output, "6\n");
  EXPECT_EQ(runImp({"equiv", "-e", "y := x + x", "-e", "y := 2 * x"}).status, 0);
  EXPECT_THAT(runImp({"equiv", "-e", "print 1", "-e", "print 2"}).output,
              HasSubstr("<command line 2> prints 2"));
}

TEST(Usage, SeveralListsAddUp) {
  EXPECT_THAT(runImp({"gen", "--without", "loops", "--without", "input"}).output,
              HasSubstr("--without input,loops"));
}

TEST(Usage, RepeatingAnOptionThatTakesOneValueGetsAWarning) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"compare -e 'print 1' --against false --against 'echo 1; :'", "--against"},
      {"run -e skip --engine=jit --engine big-step", "--engine"},
      {"build -e skip -O1 -O0 --emit=llvm -o -", "-O"},
      {"gen --seed 1 --seed 1", "--seed"}};
  for (const auto& [words, option] : cases) {
    const ChildResult result = runScript("imp " + words);
    EXPECT_EQ(result.status, 0) << words;
    EXPECT_EQ(result.errors, "warning: " + option +
                                 " takes one value and is given 2 times; only the last is used\n");
  }
  for (const std::string words :
       {"run -e skip -e skip --state --state", "gen --without loops --without input"})
    EXPECT_EQ(runScript("imp " + words).errors, "") << words;
}

TEST(Usage, ANameBesideASourceLeadsToIt) {
  for (const std::string command :
       {"imp run gcd", "imp build gcd.imp; imp run gcd", "imp gcd", "imp check gdc.imp"}) {
    EXPECT_THAT(runScript("echo skip > gcd.imp; " + command).errors, HasSubstr("gcd.imp`?"));
  }
}

TEST(Usage, HelpOnHelpIsTheOverview) {
  for (const char* word : {"help", "--help", "-h"})
    EXPECT_EQ(runImp({"help", word}).output, runImp({"--help"}).output);
}

TEST(Usage, AnEqualsSignWithNothingAfterItGivesAnEmptyValue) {
  EXPECT_EQ(
      runImp({"equiv", "-e", "x := 1", "-e", "x := 2", "--compare=", "--timeout", "120"}).status,
      0);
  EXPECT_THAT(runImp({"run", "-e", "skip", "--state=yes"}).errors,
              testing::HasSubstr("--state takes no value"));
}

}  // namespace
}  // namespace imp::test
