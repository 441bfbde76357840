// Differential tests of the prover against the reference interpreter, on generated programs. No
// random run may violate an obligation that was proved, and every counterexample must reproduce.
#include <gmock/gmock.h>

#include <cstdlib>
#include <iostream>

#include "fuzz/generation/generator.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "logic/questions/equivalence.h"
#include "logic/questions/verification.h"
#include "tests/logic/meaning.h"
#include "tests/logic/random_phrases.h"
#include "tests/support/running.h"

namespace imp::test {
namespace {

using namespace logic;

// An "unknown" passes, so a slow machine makes these tests weaker and never wrong.
constexpr double secondsEach = 1;
constexpr int runsEach = 60;
constexpr Limits runLimits{4096, 500};

std::uint64_t programCount() {
  const char* wanted = std::getenv("IMP_PROOF_PROGRAMS");
  return wanted ? std::stoull(wanted) : 100;
}

// Shows its counts now and then, as the full run takes minutes.
class Tally {
 public:
  Tally() = default;
  Tally(const Tally&) = delete;
  Tally& operator=(const Tally&) = delete;
  ~Tally() {
    show();
    EXPECT_GT(count(Verdict::Proved) + count(Verdict::Refuted), 0) << "nothing was decided";
  }

  void add(Verdict verdict) {
    ++counts_.at(static_cast<std::size_t>(verdict));
    if (++total_ % 100 == 0) show();
  }

 private:
  int count(Verdict verdict) const { return counts_.at(static_cast<std::size_t>(verdict)); }

  void show() const {
    std::cout << count(Verdict::Proved) << " proved, " << count(Verdict::Refuted) << " refuted, "
              << count(Verdict::Unknown) << " unknown\n"
              << std::flush;
  }

  std::array<int, 3> counts_{};
  int total_ = 0;
};

std::set<Obligation> violatedObligations(const Program& program, const Settings& settings,
                                         Counterexample counterexample) {
  counterexample.initial.resize(program.names.size());
  const State initial = asInitial(counterexample.initial, program.names);
  for (const Clause& clause : program.preconditions) {
    if (!isTrue(*clause.predicate, initial, settings.semantics)) return {};
  }
  RecordedWorld world(counterexample.input);
  const auto [state, stop, assigned] = runBigStep(program, settings, initial, world);
  const std::map<Stop::Cause, Obligation::Kind> kinds{
      {Stop::Cause::Aborted, Obligation::Kind::AbortNotReached},
      {Stop::Cause::BadIndex, Obligation::Kind::IndexInBounds},
      {Stop::Cause::NegativeSize, Obligation::Kind::SizeNotNegative},
      {Stop::Cause::AssertFailed, Obligation::Kind::Assertion},
      {Stop::Cause::DivisionByZero, Obligation::Kind::DivisorNotZero},
      {Stop::Cause::NegativeExponent, Obligation::Kind::ExponentNotNegative},
      {Stop::Cause::NegativeDifference, Obligation::Kind::DifferenceNotNegative}};
  // A run that fails an `assume` breaks no obligation.
  bool isAssumed = false;
  forEachCommand(program, [&, end = stop](const Command& command) {
    const auto* c = as<Assert>(command);
    isAssumed =
        isAssumed || (c && c->role == Assert::Role::Assumed && end &&
                      end->cause == Stop::Cause::AssertFailed && end->position == command.position);
  });
  if (isAssumed) return {};
  if (stop && kinds.contains(stop->cause)) return {{stop->position, kinds.at(stop->cause)}};
  std::set<Obligation> broken;
  for (const Clause& clause : program.postconditions) {
    if (!stop && !isTrue(*clause.predicate, state, settings.semantics)) {
      broken.insert({clause.position, Obligation::Kind::Postcondition});
    }
  }
  return broken;
}

// One program in ten comes from the fuzzer, which knows more idioms and writes no specifications.
GeneratedCase specifiedCase(std::uint64_t seed, RandomPhrases& phrases) {
  if (seed % 10 == 9) return generate(seed, {1, {}, {}, {}});
  std::string source = "requires " + phrases.boolean(1, 0) + ";\n";
  source += "ensures " + phrases.predicate(seed % 4 == 0 ? 1 : 0);
  source += " or " + phrases.variable() + " >= old(x);\n";
  source += phrases.command(3, true);
  GeneratedCase written{};
  written.source = source;
  written.program = parsed(source);
  written.settings.semantics = phrases.semantics();
  return written;
}

TEST(Soundness, OfVerification) {
  Tally tally;
  for (std::uint64_t seed = 0; seed < programCount(); ++seed) {
    RandomPhrases phrases(seed);
    const GeneratedCase generated = specifiedCase(seed, phrases);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + generated.source);
    const Program& program = generated.program;
    const Semantics semantics = generated.settings.semantics;
    const Verification result = verify(program, semantics, secondsEach);
    tally.add(result.verdict);
    if (!result.unmodelled.empty()) continue;
    for (const auto& [obligation, finding] : result.findings) {
      if (finding.verdict != Verdict::Refuted) continue;
      EXPECT_TRUE(violatedObligations(program, {semantics, {}}, *finding.counterexample)
                      .contains(obligation));
    }
    std::vector<std::vector<std::string>> inputs = generated.inputs;
    while (inputs.size() < runsEach) inputs.push_back(phrases.input());
    for (const std::vector<std::string>& input : inputs) {
      const Counterexample counterexample{phrases.state(program.names), input};
      for (const Obligation& obligation :
           violatedObligations(program, {semantics, runLimits}, counterexample)) {
        ASSERT_TRUE(result.findings.contains(obligation)) << "at line " << obligation.position.line;
        EXPECT_NE(result.findings.at(obligation).verdict, Verdict::Proved);
      }
    }
  }
}

// The programs may compute negative values, so the prover must not assume that there are none.
TEST(Soundness, OverTheNaturals) {
  Tally tally;
  for (std::uint64_t seed = 0; seed < programCount() / 3; ++seed) {
    RandomPhrases phrases(seed);
    std::string source = "// imp: states=naturals\nensures " + phrases.variable() + " >= 0;\n";
    source += phrases.command(3, true);
    SCOPED_TRACE(source);
    const Program program = parsed(source);
    Semantics semantics = phrases.semantics();
    if (seed % 3 > 0) semantics.subtraction = Subtraction::Natural;
    const Verification result = verify(program, semantics, secondsEach);
    tally.add(result.verdict);
    for (const auto& [obligation, finding] : result.findings) {
      if (!finding.counterexample) continue;
      EXPECT_THAT(finding.counterexample->initial, testing::Each(testing::Ge(0)));
      EXPECT_THAT(finding.counterexample->input,
                  testing::Each(testing::Not(testing::StartsWith("-"))));
      EXPECT_TRUE(violatedObligations(program, {semantics, {}}, *finding.counterexample)
                      .contains(obligation));
    }
    for (int run = 0; run < runsEach; ++run) {
      Counterexample counterexample{phrases.state(program.names), phrases.input()};
      for (mpz_class& value : counterexample.initial) value = abs(value);
      for (std::string& word : counterexample.input) std::erase(word, '-');
      for (const Obligation& obligation :
           violatedObligations(program, {semantics, runLimits}, counterexample))
        EXPECT_NE(result.findings.at(obligation).verdict, Verdict::Proved);
    }
  }
}

// A run that is said to be infinite must outlast any limit, and no other may come back to a state.
TEST(Soundness, OfTermination) {
  Tally tally;
  for (std::uint64_t seed = 0; seed < programCount() / 2; ++seed) {
    RandomPhrases phrases(seed);
    std::string source = "int x, y, z, x'; while " + phrases.boolean(1, 0);
    source += " do { " + phrases.command(static_cast<int>(seed % 2) + 1, true) + " }";
    SCOPED_TRACE(source);
    const Program program = parsed(source);
    const Semantics semantics = phrases.semantics();
    const Termination termination =
        verify(program, semantics, secondsEach, {.needsTermination = true}).termination;
    tally.add(termination.verdict);
    const auto stopOf = [&](Counterexample counterexample, std::uint64_t iterations) {
      counterexample.initial.resize(program.names.size());
      RecordedWorld world(counterexample.input);
      while (!counterexample.repeated.empty() && world.input.size() < 10 * iterations)
        world.input.insert(world.input.end(), counterexample.repeated.begin(),
                           counterexample.repeated.end());
      return runBigStep(program, {semantics, {1 << 14, iterations}}, counterexample.initial, world)
          .stop;
    };
    if (termination.verdict == Verdict::Refuted)
      EXPECT_EQ(statusOf(stopOf(termination.counterexample, 20'000)), ExitStatus::Limit);
    // From such small values, no measure that is found allows so long a run.
    for (int run = 0; run < runsEach && termination.verdict == Verdict::Proved; ++run) {
      const std::optional<Stop> stop =
          stopOf({phrases.state(program.names), phrases.input()}, 1'000'000);
      EXPECT_TRUE(!stop || stop->cause != Stop::Cause::IterationLimit);
    }
  }
}

// Writes what is read among what is printed, so that their order shows.
class EchoingWorld : public RecordedWorld {
 public:
  using RecordedWorld::RecordedWorld;
  std::optional<std::string> read(const std::string& name) override {
    output += "?";
    return RecordedWorld::read(name);
  }
};

// All that can be seen of a run, or nothing if it meets a limit.
std::optional<std::string> behaviourOf(const Program& program, const Settings& settings,
                                       const Names& names, const Counterexample& counterexample) {
  State initial;
  for (std::uint32_t slot = 0; slot < program.names.size(); ++slot) {
    initial.push_back(counterexample.initial[names.find(program.names[Variable{slot}])->slot]);
  }
  EchoingWorld world(counterexample.input);
  const Outcome outcome = runBigStep(program, settings, initial, world);
  if (statusOf(outcome.stop) == ExitStatus::Limit) return std::nullopt;
  return world.output +
         (outcome.stop ? "error" : finalStateText(program, outcome, ShowState::Always));
}

// The two programs differ in one small part, which often does not matter.
TEST(Soundness, OfEquivalence) {
  Tally tally;
  for (std::uint64_t seed = 0; seed < programCount() / 4; ++seed) {
    RandomPhrases phrases(seed);
    std::string before = "int x, y, z, x';" + phrases.command(2, true);
    before += "; if " + phrases.boolean(0, 0);
    before += " and " + phrases.boolean(0, 0) + " then ";
    const std::string after = ";" + phrases.command(2, true);
    const std::string change = phrases.variable() + " := 0";
    SCOPED_TRACE(before + change + after);
    const Program left = parsed(before + "skip" + after);
    const Program right = parsed(before + change + after);
    const Semantics semantics = phrases.semantics();
    const Equivalence result =
        decideEquivalence({left, semantics}, {right, semantics}, std::nullopt, secondsEach);
    tally.add(result.verdict);
    const auto behaviours = [&](const Counterexample& counterexample, const Limits& limits) {
      return std::pair(behaviourOf(left, {semantics, limits}, result.names, counterexample),
                       behaviourOf(right, {semantics, limits}, result.names, counterexample));
    };
    if (result.difference) {
      const auto [one, other] = behaviours(result.difference->counterexample, {1U << 16, 20'000});
      // Runs that both go on for ever can differ only in labels that this comparison drops.
      EXPECT_TRUE(one != other || !one);
    }
    for (int run = 0; run < runsEach && result.verdict == Verdict::Proved; ++run) {
      const auto [one, other] =
          behaviours({phrases.state(result.names), phrases.input()}, runLimits);
      EXPECT_TRUE(!one || !other || one == other);
    }
  }
}

}  // namespace
}  // namespace imp::test
