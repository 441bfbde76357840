// Tests of what a black-box campaign concludes: that a broken implementation never passes, which
// construct a finding blames, and how long a hang is waited for.
#include <gmock/gmock.h>

#include "fuzz/time_limit.h"
#include "tests/fuzz/summaries.h"
#include "tests/fuzz/toy_commands.h"

namespace imp::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

// `imp fuzz --like` on an implementation that is `imp run` but for the shell text `fault`, in which
// `$1` is the program.
ChildResult fuzzFaulty(const std::string& example, const std::string& fault,
                       const std::string& options = "--count 4") {
  return runScript("echo " + shellQuoted(example) + " > example.imp; echo " +
                   shellQuoted(fault + "\nimp run --engine=big-step $1") +
                   " > mine; imp fuzz --like example.imp --against 'sh mine {}' " + options);
}

std::string lineStarting(const std::string& start, const std::string& text) {
  return matchesOf(text, "(" + start + ".*)").at(0);
}

class BrokenToy : public testing::TestWithParam<std::string> {};

TEST_P(BrokenToy, EachConstructOfItsExampleGivesAFinding) {
  const std::map<std::string, Words> used{{"textbook", {"while", "<=", "*", "-", "block"}},
                                          {"curly", {"while", ">", "+", "-", "print"}},
                                          {"closed", {"while", "if", "!=", "<", "-"}},
                                          {"shouting", {"while", "!=", "+", "-"}}};
  Words constructs = used.at(GetParam());
  constructs.insert(constructs.end(), {"assignment", "sequence", "numeral", "variable"});
  for (const std::string& construct : constructs) {
    for (const std::string way : {"wrong:", "crash:", "refuse:"}) {
      const ChildResult result = runScript(likeToy(GetParam(), shellQuoted(way + construct)) +
                                           " --count 1 --max-findings 1");
      EXPECT_EQ(result.status, 1) << way << construct << result.output << result.errors;
      EXPECT_THAT(result.output, HasSubstr("Findings:    1\n")) << way << construct;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Like, BrokenToy,
                         testing::Values("textbook", "curly", "closed", "shouting"),
                         [](const auto& each) { return each.param; });

TEST(LikeCampaign, ACrashOrAWrongValueIsNotAMissingConstruct) {
  for (const char* bug : {"crash:%", "wrong:%", "crash:if"}) {
    const ChildResult result = runScript(likeToy("curly", bug) + " --count 1 --max-findings 1");
    EXPECT_EQ(result.status, 1) << bug;
    EXPECT_THAT(result.output, HasSubstr("assumed, not seen in the examples")) << bug;
  }
  EXPECT_EQ(fuzzFaulty(
                "x := 1",
                "grep -Eq 'input|read' $1 && exec imp run --engine=big-step $1 < two\necho 2 > two",
                "--count 1 --max-findings 1")
                .status,
            1);
}

TEST(Like, AMissingConstructThatNoExampleUsesIsNamedInTheLastLine) {
  const ChildResult result = runScript(likeToy("curly", "refuse:%") + " --count 4 | tail -n 1");
  EXPECT_THAT(result.output, ContainsRegex("^No difference found. Left untested: .*`%`"));
}

TEST(LikeCampaign, OneFailingProbeRemovesNoOtherConstruct) {
  const ChildResult sums =
      fuzzFaulty("x := 0; while x <= 2 do x := x + 1", "grep -q '+ 1 <=' $1 && exit 3");
  EXPECT_THAT(lineStarting("It has:", sums.output),
              AllOf(HasSubstr("`while"), HasSubstr("`if"), HasSubstr("`input")));
  for (const char* bug : {"'refuse:<'", "'crash:!='", "refuse:if", "refuse:while"}) {
    const ChildResult result = runScript(likeToy("closed", bug) + " --count 0");
    EXPECT_THAT(lineStarting("It has:", result.output),
                AllOf(HasSubstr("`while"), HasSubstr("`if"), HasSubstr("`<=`"), HasSubstr("`=`"),
                      HasSubstr("`not"), HasSubstr("`and`"), HasSubstr("`or`")))
        << bug;
  }
}

TEST(LikeCampaign, AConstructThatOnlyTheExampleHasIsTested) {
  const ChildResult result =
      fuzzFaulty("s := 0; for i := 1 to 3 do s := s + i; print s", "grep -qw for $1 && exit 3");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr("it fails on the example example.imp"));
}

TEST(Inconclusive, IsACampaignThatRanNothing) {
  const ChildResult late = runScript(
      "imp fuzz --dialect winskel --time 1 --against 'sleep 1; imp run --engine=big-step {}'");
  EXPECT_EQ(late.status, 5);
  EXPECT_THAT(late.output, AllOf(HasSubstr("Inconclusive"), Not(HasSubstr("No difference"))));
  EXPECT_EQ(runScript("imp fuzz --count 0 --format json > s.json; imp fuzz --merge s.json").status,
            5);
  EXPECT_EQ(runScript(likeToy("closed") + " --count 0 --save d.toml").status, 0);
}

TEST(InconclusiveCampaign, IsACampaignWithNoBranchOrLoopUnlessThatWasAskedFor) {
  const TemporaryFolder folder;
  const std::string campaign = "echo 'x := 1; y := x' > a.imp; imp fuzz --like a.imp --count 2" +
                               againstToy("textbook", "refuse:while refuse:if");
  EXPECT_EQ(runScript(campaign + " --format json > s.json", folder.path()).status, 5);
  const ChildResult merged = runScript("imp fuzz --merge s.json", folder.path());
  EXPECT_EQ(merged.status, 5);
  EXPECT_THAT(merged.output, ContainsRegex("Inconclusive: every branch and loop[^\n]*`while"));
  EXPECT_EQ(runScript(campaign + " --without loops").status, 0);
}

TEST(Blame, AFormThatNoExampleShowsIsSaidToBeAssumed) {
  const std::string fault = "grep -Eq '(if|while) [a-z]+ >' $1 && exit 3";
  const std::string options = "--count 1 --max-findings 1";
  const ChildResult bracketed =
      fuzzFaulty("a := 1; b := 2; if (a < b) { a := 3 }; if (a > b) { a := 4 }", fault, options);
  EXPECT_THAT(
      bracketed.output,
      ContainsRegex("assumed, not seen in the examples: [^\n]*a condition with no brackets"));
  const ChildResult bare =
      fuzzFaulty("a := 1; b := 2; if a < b { a := 3 }; if a > b { a := 4 }", fault, options);
  EXPECT_EQ(bare.status, 1);
  EXPECT_THAT(bare.output, Not(ContainsRegex("assumed[^\n]*no brackets")));
}

TEST(Blame, AnArbitraryStatusIsOneFindingWithNoCause) {
  const ChildResult result = fuzzFaulty("x := 1; print x",
                                        "imp run --engine=big-step $1 || exit; grep -Eq 'input|/' "
                                        "$1 && exit $((1 + $(wc -c < $1) % 100)); exit 0",
                                        "--count 10 --format json");
  const Summary summary = summaryOf(result);
  ASSERT_EQ(summary.findings.size(), 1U) << result.output;
  EXPECT_THAT(summary.findings[0].difference,
              AllOf(HasSubstr("the results are right"), Not(HasSubstr("it takes"))));
}

// The fault is in printing 41, whatever computes it.
TEST(Blame, ACauseIsCheckedByRemovingIt) {
  const ChildResult result = runScript(
      R"sh(printf 'format = 1\nextends = "core"\n' > own.toml
      imp fuzz --dialect own.toml --count 1 --max-findings 1 --against 'imp run --engine=big-step {} | sed s/^85$/58/')sh");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, Not(HasSubstr("it takes")));
}

// The command notes each run that lasts half of the time limit.
const std::string hangsOnProducts = R"sh(
    echo 'grep -q "[*]" $1 && { sleep 2; echo >> long; sleep 100; }; echo 7' > mine
    echo 'a := 1; b := 2; c := a + b * 3; d := c - 1; if d < 9 then e := d; print 7' > p.imp
)sh";

TEST(HangCampaign, OnlyTheOriginalAndTheResultGetTheFullTime) {
  const ChildResult result = runScript(
      hangsOnProducts +
      "imp reduce p.imp --against 'sh mine {}' --timeout 4 | grep -c '[*]'; wc -l < long");
  EXPECT_EQ(result.output, "1\n2\n") << result.errors;
}

TEST(HangCampaign, ASlowCandidateIsNotTakenForTheResult) {
  const ChildResult result = runScript(R"sh(
      echo 'grep -q "[*]" $1 && sleep 100; grep -q + $1 && sleep 0.3; imp run --engine=big-step $1' > mine
      imp reduce -e 'a := 2 * 3; print 4 + 5' --against 'sh mine {}' --timeout 5)sh");
  EXPECT_THAT(result.output, AllOf(HasSubstr("*"), Not(HasSubstr("+")))) << result.errors;
}

TEST(HangCampaign, AFindingIsShownBeforeItIsReduced) {
  // The command hangs until the finding has been announced, and then notes that it is still run.
  const ChildResult result = runScript(R"sh(
      echo '[ $(wc -c < $1) -lt 12 ] || [ -s errors ] || sleep 100; [ -s errors ] && : > later; echo 1' > mine
      imp fuzz --count 1 --size 0 --against 'sh mine {}' 2> errors > /dev/null; ls later; cat errors)sh");
  EXPECT_THAT(
      result.output,
      ContainsRegex("^later\n(.*\n)?Found a difference, saved in findings/seed-0: it did not end"));
}

TEST(Hang, TheLimitsFollowTheRunsThatEnded) {
  TimeLimit limit(20, false);
  EXPECT_EQ(limit.seconds(TimeoutRole::HangCandidate), 20);
  for (const double seconds : {0.125, 0.25, 0.125}) limit.noteEnded(seconds);
  EXPECT_EQ(limit.seconds(TimeoutRole::HangCandidate), 0.5);
  EXPECT_EQ(limit.seconds(TimeoutRole::Candidate), 2);
  EXPECT_EQ(limit.seconds(TimeoutRole::Verdict), 6.25);
  EXPECT_EQ(limit.seconds(TimeoutRole::Verdict, 1), 20);
}

}  // namespace
}  // namespace imp::test
