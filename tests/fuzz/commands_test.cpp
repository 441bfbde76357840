// Tests of the commands `imp fuzz`, `imp compare` and `imp reduce`. Where a test needs a faulty
// implementation, it uses `imp` itself with a different rounding of division.
#include <gmock/gmock.h>

#include "fuzz/observation.h"
#include "tests/fuzz/summaries.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

const std::string faulty = " --against 'imp run --engine=big-step --division=floor {}' ";

TEST(FuzzCampaign, AShortCampaignFindsNoDifference) {
  const ChildResult result =
      runScript("imp fuzz --seed 1000000 --count 120 --native 25 --timeout 200 --format json");
  EXPECT_EQ(result.status, 0) << result.output;
  Summary summary = summaryOf(result);
  EXPECT_EQ(summary.programs, 120U);
  EXPECT_LT(10 * (summary.discarded + summary.silent), summary.runs);
  EXPECT_GT(summary.returnedToWords, 0U);
  for (const char* target : {"jit -O0", "jit -O1", "jit -O2", "jit -O3", "native -O2", "small-step",
                             "fine-step", "denotational", "vm", "variants"}) {
    EXPECT_GT(summary.comparisons[target], 0U) << target;
  }
}

TEST(Fuzz, AFindingIsReducedSavedAndReplays) {
  const TemporaryFolder folder;
  const ChildResult result =
      runScript("imp fuzz --jobs 1 --max-findings 1 --out 'my findings' --format json" + faulty,
                folder.path());
  ASSERT_EQ(result.status, 1) << result.errors;
  const FindingNote note = summaryOf(result).findings.at(0);
  EXPECT_LE(note.commands, 5U);
  EXPECT_THAT(readFile(folder / (note.folder + "/finding.json")),
              testing::AllOf(HasSubstr("\"expected\""), HasSubstr("\"actual\"")));
  const ChildResult replay = runScript(note.replay, folder.path());
  EXPECT_EQ(replay.status, 1);
  EXPECT_THAT(replay.output, HasSubstr("DIFFERS"));
}

TEST(Fuzz, TheOptionsSayWhatTheOtherCompilerMeans) {
  EXPECT_EQ(runScript("imp fuzz --count 20 --division=floor" + faulty).status, 0);
}

TEST(Fuzz, ACommandThatAlwaysFailsIsOneFinding) {
  const ChildResult result =
      runScript("imp fuzz --count 4 --jobs 1 --against 'false {}' --format json; ls findings >&2");
  const Summary summary = summaryOf(result);
  EXPECT_EQ(summary.findings.size(), 1U);
  EXPECT_EQ(std::ranges::count(result.errors, '\n'), summary.findings.size());
}

TEST(Fuzz, ALaterCampaignLeavesEarlierFindingsAlone) {
  const std::string campaign = "imp fuzz --count 1 --against >/dev/null ";
  const ChildResult result =
      runScript(campaign + "'false first {}'; cp -r findings/seed-0 copy\n" + campaign +
                "'false second {}'; diff -r copy findings/seed-0 && grep -rl second findings");
  EXPECT_EQ(result.output, "findings/seed-0-2/finding.json\n") << result.errors;
}

TEST(Fuzz, AFailureThatDoesNotRepeatIsReported) {
  const ChildResult result = runScript(
      "printf '#!/bin/sh\\n[ -e failed ] && exec cc \"$@\"\\n: > failed; exit 1\\n' > flaky\n"
      "chmod +x flaky; IMP_CC=./flaky imp fuzz --seed 5 --count 2 --jobs 1 --engines native");
  EXPECT_THAT(result.output, HasSubstr("seed 5 failed once"));
  EXPECT_THAT(result.output, testing::Not(HasSubstr("No difference found")));
}

TEST(Compare, AHangIsADifference) {
  const ChildResult result =
      runScript("imp compare -e 'print 1' --against 'sleep 100; : {}' --timeout 3");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr("did not end"));
}

TEST(Fuzz, InterruptionKeepsTheFindingsAndPrintsTheSummary) {
  const ChildResult result =
      runScript("set -m; imp fuzz --time 200 --max-findings 1000" + faulty +
                "& until compgen -G 'findings/*/finding.json' >/dev/null; do sleep 0.1; done\n"
                "kill -INT -$!; wait $!; echo status $?; ls findings/*");
  EXPECT_THAT(result.output, testing::AllOf(HasSubstr("Findings:"), HasSubstr("status 1"),
                                            HasSubstr("program.imp")));
}

TEST(FuzzCampaign, ShardsRunByParallelMergeToTheWhole) {
  const std::string options = " --seed 7 --count 31 --engines small-step --format json ";
  const Summary whole = summaryOf(runScript("imp fuzz" + options));
  const Summary merged =
      summaryOf(runScript("HOME=$PWD parallel 'imp fuzz --jobs 1 --shard {}/3" + options +
                          "> {}.json' ::: 1 2 3 && imp fuzz --merge *.json --format json"));
  EXPECT_EQ(merged.programs, 31U);
  EXPECT_EQ(merged.constructs, whole.constructs);
  EXPECT_EQ(merged.outcomes, whole.outcomes);
}

TEST(FuzzCampaign, JobsAndShardsOfWholeBlocksChangeNothing) {
  const std::string campaign = "imp fuzz --seed 30 --count 830 --engines small-step --format json ";
  const Summary whole = summaryOf(runScript(campaign + "--jobs 3"));
  const Summary merged = summaryOf(runScript("for n in 1 2; do " + campaign +
                                             "--jobs 1 --shard $n/2 > $n.json & done; wait\n"
                                             "imp fuzz --merge *.json --format json"));
  EXPECT_EQ(merged.programs, 830U);
  EXPECT_EQ(merged.constructs, whole.constructs);
  EXPECT_EQ(merged.passes, whole.passes);
  EXPECT_EQ(merged.origins, whole.origins);
}

TEST(Fuzz, ACorpusIsReadInItsDialectAndBadFilesAreNamed) {
  const ChildResult result = runScript(
      "mkdir -p mine/sub empty; echo 'x := (' > mine/bad.imp\n"
      "echo 'WHILE x < 9 DO x := x + 1 OD' > mine/sub/good.imp\n"
      "imp fuzz --corpus mine --count 30 --engines small-step; imp fuzz --corpus empty; echo $?");
  EXPECT_THAT(result.output, testing::AllOf(HasSubstr("No difference found"), HasSubstr("corpus "),
                                            testing::EndsWith("2\n")));
  EXPECT_THAT(result.errors, testing::AllOf(HasSubstr("`mine/bad.imp` is left out"),
                                            HasSubstr("no program named *.imp in `empty`")));
}

TEST(Fuzz, ATerminalShowsTheRateAndTheSummaryWhatWasNotReached) {
  const std::string shown =
      runScript("script -qec 'imp fuzz --count 12 --jobs 1' /dev/null").output;
  EXPECT_THAT(shown, testing::ContainsRegex("[0-9] a second, 0:[0-9][0-9]:[0-9][0-9] left"));
  EXPECT_THAT(shown, testing::ContainsRegex("Passes: +[0-9]+ of 20; none reached "));
  EXPECT_THAT(shown, testing::ContainsRegex("Side exits: +[0-9] of 9; none reached "));
}

TEST(Fuzz, BadUsageIsRefused) {
  for (const char* words :
       {"--shard 3/2", "--shard 1", "--against no-such-compiler", "--without gotos",
        "--engines jot", "--engines big-step", "--engines native --native 0", "--merge /dev/null",
        "--corpus nowhere", "a.imp"}) {
    EXPECT_EQ(runScript(std::string("imp fuzz ") + words).status, 2) << words;
  }
}

TEST(Fuzz, APathIsNeverShellText) {
  const std::string path = "a b'\"; $(echo x) `y`.imp";
  for (const char* command : {"printf %s {}", "printf %s '{}'", "printf %s \"{}\"", "printf %s"}) {
    EXPECT_EQ(runCommand(commandOn(command, path)).output, path) << command;
  }
}

TEST(Fuzz, WhatFormatOneSavedStillOpens) {
  const std::string saved = inSource("tests/fuzz/saved");
  const ChildResult merged = runScript(
      "imp fuzz --merge summary-format-1.json summary-format-1.json --format json", saved);
  EXPECT_EQ(summaryOf(merged).findings.size(), 3U);
  EXPECT_EQ(summaryOf(merged).findings.at(0).times, 2U);
  const std::string record = readFile(saved + "/findings/seed-3431/finding.json");
  const std::size_t start = record.find("imp compare");
  EXPECT_THAT(runScript(record.substr(start, record.find('"', start) - start), saved).output,
              HasSubstr("All engines agree"));
}

TEST(Reduce, ShrinksTheProgramAndItsInputAndKeepsTheBestOnDisk) {
  const ChildResult result = runScript(
      "echo 'input a; input b; input c; while c > 0 do c := c - 1; print a; print b' > p.imp\n"
      "echo 5 -70000 3 | imp reduce p.imp --test 'imp run --engine=big-step --max-iterations 99 {} "
      "| grep -qx -- -70000' > out"
      " && cmp out p.reduced.imp && cat out");
  EXPECT_EQ(result.output, "print -70000\n") << result.errors;
}

TEST(Reduce, RefusesAProgramThatIsNotInteresting) {
  EXPECT_EQ(runScript("imp reduce -e 'print 1' --test false").status, 2);
  EXPECT_EQ(runScript("imp reduce -e 'print 1'").status, 2);
}

TEST(Compare, GivesNoVerdictOnAnEndlessProgram) {
  EXPECT_EQ(runScript("imp compare -e 'while true do skip' --engines jit -O2 --timeout 0.3").status,
            5);
  EXPECT_EQ(
      runScript("imp compare -e 'while true do x := x + 1' --max-iterations 9 --state").status, 0);
}

// Each result must still differ, for `imp compare`, in the way that the original does.
TEST(Reduce, KeepsTheFault) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"x := -7; print x / 2", "imp run --division=floor {}", "output line 1 is `-"},
      {"done := 0; print 10 / done", "imp run --zero-division=zero {}", "status is 0, not 3"},
      {"x := 0 - 7; print x / 2", "! grep -q -- \"-[0-9]\" {} && imp run --division=floor {}",
       "output line 1 is `-"},
      {"x := 4; print x + 9", "grep -q + {} && echo sums >&2 || echo other >&2; false", "sums"}};
  for (const auto& [source, command, difference] : cases) {
    const std::string against = " --against " + shellQuoted(command);
    const ChildResult result = runScript("imp reduce -e " + shellQuoted(source) + against +
                                         " > out.imp && imp compare out.imp" + against);
    EXPECT_THAT(result.output, HasSubstr(difference)) << source << result.errors;
  }
}

TEST(ReduceCampaign, StaysInsideTheOptions) {
  const ChildResult result =
      runScript("imp fuzz --jobs 1 --count 40 --without negation,unset,bare-if --format json" +
                faulty + "> /dev/null; cat findings/*/program.imp");
  EXPECT_THAT(result.output, testing::ContainsRegex("[/%]"));
  EXPECT_THAT(result.output, testing::Not(testing::ContainsRegex("-[0-9a-z(]")));
  EXPECT_EQ(runScript("imp reduce -e 'x := 5; print x' --test 'grep -q print.x {}' --without unset")
                .output,
            "x := 0;\nprint x\n");
  EXPECT_EQ(runScript("imp reduce -e 'print -1' --test true --without negation").status, 2);
}

TEST(Reduce, ChecksItsResultOnceMore) {
  const ChildResult result = runScript(
      "imp reduce -e 'print 1; print 2' --test 'echo >> tries; : {}; "
      "[ $(wc -l < tries) -le 2 ]'");
  EXPECT_EQ(result.status, 5);
  EXPECT_THAT(result.errors, HasSubstr("does not repeat"));
}

TEST(Reduce, OverwritesNeitherSourceNorInput) {
  EXPECT_EQ(
      runScript("echo 1 > in; imp reduce -e skip --test true --input in --out in; cat in").output,
      "1\n");
  EXPECT_EQ(runScript("echo 'print 7' > p.imp; imp reduce p.imp --test true --out p.imp; cat p.imp")
                .output,
            "print 7\n");
}

TEST(Reduce, DropsAProcedureThatIsNoLongerCalled) {
  const ChildResult result = runScript(R"sh(echo 'proc f() { return 1 } x := f(); print 7' > p.imp
      imp reduce p.imp --test 'imp run --engine=big-step {} | grep -q 7')sh");
  EXPECT_EQ(result.status, 0) << result.errors;
  EXPECT_THAT(result.output, testing::EndsWith("print 7\n"));
  EXPECT_THAT(result.output, testing::Not(testing::HasSubstr("proc")));
}

}  // namespace
}  // namespace imp::test
