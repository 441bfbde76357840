// Tests of `imp fuzz --like` and `--against`. Most targets are the interpreters in toys/, which
// have bugs that can be switched on. A campaign must find each bug once, and nothing in a correct
// toy.
#include <gmock/gmock.h>

#include "tests/fuzz/summaries.h"
#include "tests/fuzz/toy_commands.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(LikeCampaign, IsQuietOnACorrectInterpreterAndSaysWhatItLearnt) {
  const std::map<std::string, std::vector<std::string>> learnt{
      {"textbook", {"the final state as", "Left out:    `print …`, `skip`, `/`", "unbounded"}},
      {"curly", {"`out> <n>`", "logic=short-circuit", "division=trunc", "32 bits"}},
      {"closed", {"division=floor", "unset=error", "64 bits"}},
      {"shouting", {"`<x> ↦ <n>`", "subtraction=natural", "semicolons=none"}}};
  for (const auto& [language, facts] : learnt) {
    const ChildResult result = runScript(likeToy(language) + " --count 300 --format json");
    EXPECT_EQ(result.status, 0) << result.output;
    for (const std::string& fact : facts) EXPECT_THAT(result.errors, HasSubstr(fact));
    Summary summary = summaryOf(result);
    EXPECT_GE(summary.constructs["while"], 100U) << language;
    EXPECT_LE(summary.discarded, 30U) << language;
  }
}

TEST(LikeCampaign, FindsEachBugAsOneFindingThatReplays) {
  const std::vector<std::array<std::string, 3>> bugs{
      {"shouting", "right-nested", "a chain of operators"},
      {"closed", "no-precedence", "a product inside a sum"},
      {"textbook", "loose-not", "`not` before"},
      {"closed", "leading-bracket", "starts with a bracketed"},
      {"textbook", "dangling-else", "dangling"},
      {"curly", "keyword-prefix", "starts with a keyword"},
      {"closed", "rounded-division", "`/`"},
      {"textbook", "strict-less-or-equal", "`<=`"},
      {"curly", "loop-as-conditional", "`while"},
      {"curly", "exclusive-or", "`or`"},
      {"textbook", "short-product", "more than 31 bits"}};
  for (const auto& [language, bug, cause] : bugs) {
    const TemporaryFolder folder;
    const ChildResult result =
        runScript(likeToy(language, bug) + " --count 60 --format json", folder.path());
    const Summary summary = summaryOf(result);
    ASSERT_EQ(summary.findings.size(), 1U) << bug << result.output;
    EXPECT_THAT(summary.findings[0].difference, HasSubstr(cause));
    EXPECT_THAT(runScript(summary.findings[0].replay, folder.path()).output, HasSubstr("DIFFERS"))
        << bug;
  }
}

TEST(LikeCampaign, GoesOnToTheNextBug) {
  const ChildResult result = runScript(
      likeToy("curly",
              "right-nested loose-not exclusive-or strict-less-or-equal rounded-division") +
      " --count 60");
  EXPECT_THAT(result.output, HasSubstr("Findings:    5\n"));
}

TEST(Like, SaysAtOnceIfTheSimplestProgramFails) {
  const std::string broken = " --against 'echo no such class >&2; false {}'";
  const ChildResult learning = runScript("echo 'x := 1' > a.imp; imp fuzz --like a.imp" + broken);
  EXPECT_EQ(learning.status, 1);
  EXPECT_THAT(learning.errors, AllOf(HasSubstr("simplest program"), HasSubstr("no such class")));
  EXPECT_THAT(runScript("imp fuzz" + broken).output,
              AllOf(HasSubstr("simplest program"), HasSubstr("no such class"),
                    HasSubstr("Programs:    1,")));
}

TEST(Like, SavesADialectThatTheOtherCommandsTake) {
  const std::string faulty = " --dialect d.toml" + againstToy("closed", "right-nested");
  const ChildResult result =
      runScript(likeToy("closed") +
                " --count 0 --save d.toml >/dev/null\n"
                "imp gen --seed 3 --dialect d.toml > p; imp compare p --dialect d.toml" +
                againstToy("closed") +
                " | tail -n 1\n"
                "echo 'program p begin b := 4; a := 9 - b - n; c := a end' > q; imp compare q n=2" +
                faulty +
                " | tail -n 1\n"
                "echo 'program p begin b := 4; a := 9 - b - 2; c := a end' > q; imp reduce q" +
                faulty + " | grep -c -- ' - .* - '");
  EXPECT_EQ(result.output, "All engines agree.\nThe engines differ.\n1\n") << result.errors;
}

TEST(Like, ReadsAFinalStateInAnyUsualForm) {
  for (const char* state : {"y = -2\nx = 1", "{x: 1, y: -2}", "[y -> -2; x -> 1]", "x ↦ 1 y ↦ (-2)",
                            "took 3 ms\nx 1\ny -2\nbye", R"({"x": 1.0, "y": -2})",
                            R"([("x",IntVal 1),("y",IntVal (-2))])", "x = 7\nx = 1, y = ~2"}) {
    for (const std::string y : {"2", "3"}) {
      const ChildResult result =
          runScript("imp compare --dialect winskel -e 'x := 1; y := 0 - " + y + "' --against " +
                    shellQuoted("printf %s " + shellQuoted(state) + "; : {}"));
      EXPECT_EQ(result.status, y == "2" ? 0 : 1) << state << result.output << result.errors;
    }
  }
}

TEST(LikeCampaign, EachBuiltInDialectCanBeFuzzed) {
  for (const std::string name : {"winskel", "famaf", "unr", "nielson", "ufpel", "lis", "k", "sf",
                                 "kcl", "loop", "pascal", "c"}) {
    const ChildResult result =
        runScript(std::string("imp fuzz --count 6 --dialect ").append(name) +
                  " --against 'imp run --engine=big-step --dialect " + name + " {}'");
    EXPECT_EQ(result.status, 0) << name << result.output << result.errors;
  }
}

// The generated program outlasts the campaign's time, however soon it starts.
TEST(BlackBoxCampaign, ReportsAFailureThatComesAsTheTimeEnds) {
  const ChildResult result = runScript(
      R"sh(echo 'if [ $(wc -c < $1) -lt 12 ]; then echo 1; else [ -e slept ] || sleep 9; : > slept; echo 999; fi' > slow.sh
      imp fuzz --against 'sh slow.sh {}' --time 8 --jobs 1 --timeout 200)sh");
  EXPECT_EQ(result.status, 1) << result.output << result.errors;
}

TEST(BlackBoxCampaign, KeepsApartFaultsWhoseCausesHaveNoName) {
  const ChildResult result = runScript(
      R"sh(echo 'grep -qw 60 $1 && exit 7; sed "s/:= 345\b/:= 34/" $1 | imp run --engine=big-step -' > two.sh
      printf 'format = 1\nextends = "core"\n' > own.toml
      imp fuzz --dialect own.toml --against 'sh two.sh {}' --count 1 --size 0 --format json)sh");
  EXPECT_GE(summaryOf(result).findings.size(), 2U);
}

TEST(BlackBox, CapitalNamesAreApartFromTheArrays) {
  const ChildResult result =
      runScript(R"sh(printf 'format = 1\nextends = "core"\n[testing]\nnames = "upper"\n' > up.toml
      for seed in $(seq 0 19); do imp gen --seed $seed --dialect up.toml --with arrays,procedures > /dev/null || exit; done)sh");
  EXPECT_EQ(result.status, 0) << result.errors;
}

TEST(BlackBox, AForeignCommandGetsThePinnedOptions) {
  EXPECT_EQ(
      runScript(
          R"sh(printf '// imp: division=floor\nx := -7 / 2\n' | imp compare - --against 'imp run {}')sh")
          .status,
      0);
}

}  // namespace
}  // namespace imp::test
