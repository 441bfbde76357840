// Property tests: theorems that hold of all programs, such as that unfolding a loop preserves its
// meaning, checked on generated programs.
#include "fuzz/generation/generator.h"
#include "interp/derivation.h"
#include "lang/nesting.h"
#include "lang/printer.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "tests/interp/showing.h"

namespace imp::test {
namespace {

class Property : public testing::TestWithParam<int> {
 protected:
  std::string reference() const { return runOf(runBigStep, program_, settings_, input_); }

  const GeneratedCase generated_ = generate(GetParam(), {3, {}, {}, {}});
  const Program& program_ = generated_.program;
  const Settings& settings_ = generated_.settings;
  const Lines input_ = generated_.inputs.empty() ? Lines{} : generated_.inputs.front();
};

TEST_P(Property, TheSemanticsAgreeWhereverARunStops) {
  const std::optional<std::uint64_t> enough = settings_.limits.maxIterations;
  const Lines half(input_.begin(), input_.begin() + (std::ssize(input_) / 2));
  for (const Limits& limits : {settings_.limits, Limits{.maxIterations = 0},
                               Limits{.maxIterations = 5}, Limits{4, enough}, Limits{64, enough}}) {
    for (const Lines& input : {input_, half}) {
      const Settings settings{settings_.semantics, limits};
      const std::string expected = runOf(runBigStep, program_, settings, input);
      for (const auto& [name, interpreter] : otherInterpreters) {
        EXPECT_EQ(runOf(interpreter, program_, settings, input), expected) << name;
      }
    }
  }
}

TEST_P(Property, TheTreeConcludesWhatBigStepComputes) {
  Settings settings = settings_;
  settings.limits.maxIterations = 40;
  RecordedWorld expectedWorld(input_);
  const Outcome expected = runBigStep(program_, settings, zeros(program_), expectedWorld);
  RecordedWorld world(input_);
  const auto [tree, stop] =
      derive(program_.body, program_, settings, zeros(program_), world, largestMaxNodes);
  EXPECT_EQ(shown(stop), shown(expected.stop));
  EXPECT_EQ(world.output, expectedWorld.output);
  ASSERT_EQ(tree.has_value(), statusOf(expected.stop) != ExitStatus::Limit);
  if (!tree) return;
  EXPECT_EQ(*tree->after, bindingsOf(expected.state, stateVariables(program_), program_.names));
}

TEST_P(Property, TheRulesOfACourseChangeNoOutcome) {
  Settings settings = settings_;
  settings.limits.maxIterations = 40;
  RecordedWorld expectedWorld(input_);
  const Outcome expected = runBigStep(program_, settings, zeros(program_), expectedWorld);
  settings.variations = {true, true, true};
  const Program nested = withNesting(program_);
  for (const Interpreter interpreter : {runSmallStep, runFineStep})
    EXPECT_EQ(runOf(interpreter, nested, settings, input_),
              shown(expected, program_.names, expectedWorld));
  RecordedWorld world(input_);
  const auto [tree, stop] =
      derive(nested.body, nested, settings, zeros(program_), world, largestMaxNodes);
  EXPECT_EQ(shown(stop), shown(expected.stop));
  EXPECT_EQ(world.output, expectedWorld.output);
  if (tree)
    EXPECT_EQ(*tree->after, bindingsOf(expected.state, stateVariables(program_), program_.names));
}

// A transition depends only on the configuration, so a new machine started there must agree.
TEST_P(Property, AConfigurationDeterminesItsNextStep) {
  const Settings settings{settings_.semantics, {}};
  for (const StartMachine start : {startSmallStep, startFineStep}) {
    RecordedWorld world(input_);
    const auto machine = start(program_, settings, zeros(program_), world);
    Program rest = program_;
    for (int steps = 0; steps < 200 && !machine->hasEnded(); ++steps) {
      const Configuration configuration = machine->configuration();
      // No program is in the middle of a call or of an iteration, so none can start there.
      if (toText(*configuration.command, rest.names).find("⟨") != std::string::npos) {
        machine->step();
        continue;
      }
      rest.body = configuration.command;
      RecordedWorld sameWorld = world;
      const auto fresh = start(rest, settings, configuration.state, sameWorld);
      const Transition expected = fresh->step().value();
      const Transition taken = machine->step().value();
      ASSERT_EQ(shown(taken, *machine, rest.names), shown(expected, *fresh, rest.names));
    }
  }
}

// Every `while b do c` as `if b then { c; while b do c } else skip`, unless `c` jumps out of it.
CommandPtr unfolded(const CommandPtr& command) {
  const auto* loop = as<While>(*command);
  if (!loop || hasOwnJump(*loop->body)) return rewriteParts(command, {.command = unfolded});
  return makeCommand(
      If{loop->condition, makeSequence({unfolded(loop->body), command}), makeCommand(Skip{})});
}

TEST_P(Property, UnfoldingALoopKeepsItsMeaning) {
  Program once = program_;
  once.body = unfolded(program_.body);
  const std::string expected = reference();
  const bool isEndless = expected.find("iterations") != std::string::npos;
  for (const auto& [name, interpreter] : otherInterpreters) {
    const std::string run = runOf(interpreter, once, settings_, input_);
    // An unfolded body is not counted, so an endless run is cut off at another point.
    if (isEndless) {
      EXPECT_THAT(run, testing::HasSubstr("iterations")) << name;
    } else {
      EXPECT_EQ(run, expected) << name;
    }
  }
}

TEST_P(Property, TheApproximantsOnlyGrow) {
  const std::string meaning = reference();
  std::string printed;
  bool isDefined = false;
  for (const std::uint64_t n : {0UL, 1UL, 2UL, 3UL, 5UL, 8UL, 13UL, 50UL, UINT64_MAX}) {
    RecordedWorld world(input_);
    const auto approximant = approximate(program_, settings_, zeros(program_), world, n);
    EXPECT_TRUE(world.output.starts_with(printed)) << n;
    EXPECT_TRUE(approximant || !isDefined) << n;
    if (approximant) EXPECT_EQ(shown(*approximant, program_.names, world), meaning) << n;
    printed = world.output;
    isDefined = approximant.has_value();
  }
  EXPECT_TRUE(isDefined);
}

INSTANTIATE_TEST_SUITE_P(Seeds, Property, testing::Range(0, 40));

}  // namespace
}  // namespace imp::test
