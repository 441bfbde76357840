// Tests of the program generator and of the metamorphic variants: that seeds are reproducible, that
// options are respected, and that every construct of the language is generated.
#include "fuzz/generation/generator.h"

#include <gmock/gmock.h>

#include "fuzz/constructs.h"
#include "fuzz/generation/choices.h"
#include "fuzz/generation/corners.h"
#include "fuzz/metamorphic.h"
#include "fuzz/summary.h"
#include "interp/big_step.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using testing::HasSubstr;

// The standard gives this as the 10,000th output of the engine from its default seed.
TEST(Random, IsTheStandardEngineAlone) {
  Random random(5489);
  for (int count = 1; count < 10000; ++count) random.below(2);
  EXPECT_EQ(random.below(UINT64_MAX), 9981545732273789042U);
}

TEST(Generator, TheHeaderMakesTheProgramAgain) {
  const std::string source = generate(12, {5, 32, {"newvar"}, {{"division", "floor"}}}).source;
  EXPECT_THAT(source, HasSubstr("// imp: division=floor"));
  EXPECT_EQ(runScript(source.substr(3, source.find(" (version") - 3)).output, source);
  EXPECT_NE(generate(12).source, generate(13).source);
}

TEST(Generator, KeepsToTheChosenFeaturesAndWidth) {
  const GeneratorOptions options{
      4, 16, {"newvar", "repeat", "assert", "remainder", "traps", "endless"}, {}};
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    GeneratedCase generated = generate(seed, options);
    const std::string body = sourceWith(generated.program, generated.program.body);
    EXPECT_THAT(body, testing::Not(testing::ContainsRegex("newvar|repeat|assert|%")));
    generated.settings.limits.maxBits = 15;
    for (const Words& input : generated.inputs) {
      RecordedWorld world(input);
      EXPECT_FALSE(runBigStep(generated.program, generated.settings,
                              State(generated.program.names.size()), world)
                       .stop)
          << generated.source;
    }
  }
}

TEST(Generator, ProducesEveryConstruct) {
  constexpr std::uint64_t mostSeeds = 1000;
  std::vector<std::string> missing = allConstructs();
  for (std::uint64_t seed = 0; seed < mostSeeds && !missing.empty(); ++seed) {
    const GeneratedCase generated = generate(seed);
    Summary summary;
    summary.countConstructs(generated.program, generated.settings.semantics);
    std::erase_if(missing,
                  [&](const std::string& name) { return summary.constructs.contains(name); });
  }
  for (const std::string& name : missing) {
    ADD_FAILURE()
        << "None of " << mostSeeds << " generated programs contains `" << name
        << "`. Add a template for it to fuzz/generation/extension_templates.cpp, in the "
           "group of the feature that fuzz/constructs.cpp gives it, or to "
           "core_templates.cpp if it is plain IMP. For example: "
           "{Simple, 2, \"swap $x, $y\"}. fuzz/generation/templates.h explains the holes.";
  }
}

TEST(Generator, MakesEveryChoiceAndRepeatsThreeTimes) {
  Random random(1);
  std::set<std::string> texts;
  for (int round = 0; round < 100; ++round)
    texts.insert(withChoicesMade("$x$[a|$[b|c$]d|$]", random));
  EXPECT_THAT(texts, testing::ElementsAre("$x", "$xa", "$xbd", "$xcd"));
  EXPECT_EQ(withChoicesMade("do ${$[c$]$}", random), "do {c; c; c}");
}

TEST(Generator, CornersSpanTheirRange) {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const IntegerRange range = randomRange(random, 64);
    const auto [low, high] = std::ranges::minmax(cornersOf(range, 5, {0, 7}, random));
    EXPECT_EQ(low, range.low);
    EXPECT_EQ(high, range.high);
  }
}

TEST(Variants, RenameUnrollAndChangeOnlyWhatIsNotRun) {
  const Program program = parsed(
      "input x; while i < 2 do newvar x := x + i in { if x > 0 then print x else print 77; i := i "
      "+ 1 }");
  bool changedTheDeadBranch = false;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const std::string variant = variantOf(program, {}, {{"5"}}, random);
    EXPECT_THAT(variant, testing::AllOf(HasSubstr("newvar x' :="), HasSubstr("if i < 2 then")));
    EXPECT_EQ(runImp({"run", "--engine=big-step", "-e", variant}, "5").output, "5\n6\n");
    changedTheDeadBranch = changedTheDeadBranch || variant.find("77") == std::string::npos;
  }
  EXPECT_TRUE(changedTheDeadBranch);
}

}  // namespace
}  // namespace imp::test
