// Tests the line-by-line calculations of `imp denote --steps` on random programs. The last line of
// a calculation is parsed and evaluated, and must give the state that an interpreter gives.
#include "library/working/denotation.h"

#include <gtest/gtest.h>

#include <regex>

#include "interp/big_step.h"
#include "interp/denotational.h"
#include "lang/variables.h"
#include "logic/questions/truth.h"
#include "tests/logic/random_phrases.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

const std::unique_ptr<logic::Oracle> oracle = logic::solvingOracle({1, logic::inChildProcesses()});

// With no input, output or assertion, which leave no trace in a state.
Program quietProgram(RandomPhrases& phrases, const std::string& source) {
  const std::string quiet = std::regex_replace(
      std::regex_replace(source, std::regex("input (\\w'?)"), "$1 := " + phrases.arith(0)),
      std::regex("print"), "z :=");
  return parsed("int x, y, z, x'; " + quiet);
}

// `σ[x ↦ a][y ↦ b]`, as what it makes of the state.
State applied(std::string text, const Program& program, const Settings& settings,
              const State& state) {
  text = std::regex_replace(text, std::regex("σ\\(([a-z']+)\\)"), "$1");
  State result = state;
  const std::regex update("\\[([a-z']+) ↦ ([^\\]]*)\\]");
  for (auto each = std::sregex_iterator(text.begin(), text.end(), update);
       each != std::sregex_iterator(); ++each) {
    const Program value = parsed("int x, y, z, x'; print " + (*each)[2].str());
    RecordedWorld world;
    runBigStep(value, settings, state, world);
    result[program.names.find((*each)[1])->slot] =
        mpz_class(world.output.substr(0, world.output.size() - 1));
  }
  return result;
}

bool holds(const Line& condition, const Settings& settings, const State& state) {
  std::string text = plainText(condition);
  if (!text.starts_with("if ")) return true;
  text = std::regex_replace(text, std::regex("σ\\(([a-z']+)\\)"), "$1");
  RecordedWorld world;
  runBigStep(parsed("int x, y, z, x'; " + text + " then print 1"), settings, state, world);
  return !world.output.empty();
}

TEST(Working, EndsInTheStateOfARun) {
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    RandomPhrases phrases(seed);
    const Program program = quietProgram(phrases, phrases.command(3, true));
    SCOPED_TRACE(toText(*program.body, program.names));
    const Settings settings{phrases.semantics(), {4096, 20}};
    const State initial = phrases.state(program.names);
    RecordedWorld world;
    const Outcome expected = runBigStep(program, settings, initial, world);
    if (statusOf(expected.stop) == ExitStatus::Limit) continue;
    const working::Working result = working::workOut(
        program.body, program, settings, courses().front(), {initial, {}, 100'000, *oracle});
    const std::string last = plainText(result.calculation.equations.front().steps.back());
    ASSERT_EQ(statusOf(result.stop), statusOf(expected.stop)) << last;
    if (expected.stop) continue;
    EXPECT_EQ(applied(last, program, settings, initial), expected.state) << last;
    ++compared;
  }
  EXPECT_GT(compared, 80);
}

TEST(Working, CasesAreTheApproximants) {
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    RandomPhrases phrases(seed);
    const std::string condition = phrases.boolean(0, 0);
    const std::string body = phrases.variable() + " := x - y + 1; if y < z then y := y + 2 - x'";
    const Program program =
        quietProgram(phrases, seed % 2 == 0 ? "while " + condition + " do { " + body + " }"
                                            : "repeat " + body + " until " + condition);
    SCOPED_TRACE(toText(*program.body, program.names));
    const std::vector<Equation> equations =
        working::workOut(program.body, program, {}, courses().front(), {{}, 3, 1000, *oracle})
            .calculation.equations;
    for (std::uint64_t n = 0; n <= 3; ++n) {
      const Equation& approximant = equations.at(2 + n);
      for (int trial = 0; trial < 4; ++trial) {
        const State state = phrases.state(program.names);
        const auto taken = std::ranges::find_if(
            approximant.cases, [&](const auto& each) { return holds(each.condition, {}, state); });
        const std::string value =
            plainText(taken == approximant.cases.end() ? approximant.steps.at(0) : taken->value);
        RecordedWorld world;
        const std::optional<Outcome> expected = approximate(program, {}, state, world, n);
        ASSERT_EQ(value == "⊥", !expected) << n;
        if (expected) EXPECT_EQ(applied(value, program, {}, state), expected->state) << value;
      }
    }
  }
}

}  // namespace
}  // namespace imp::test
