#include "fuzz/differential.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

#include "engine/tuning_flags.h"
#include "frontend/formatter.h"
#include "fuzz/finding_reducer.h"
#include "fuzz/metamorphic.h"
#include "interp/big_step.h"
#include "lang/traversal.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

std::string outcomeName(const std::optional<Stop>& stop) {
  if (!stop) return "normal";
  switch (stop->cause) {
    case Stop::Cause::DivisionByZero: return "division-by-zero";
    case Stop::Cause::InputEnded:
    case Stop::Cause::InputMalformed: return "bad-input";
    case Stop::Cause::AssertFailed: return "assert-failed";
    case Stop::Cause::IterationLimit: return "endless";
    case Stop::Cause::NegativeDifference: return "negative-difference";
    case Stop::Cause::NegativeExponent: return "negative-exponent";
    case Stop::Cause::BadIndex:
    case Stop::Cause::NegativeSize: return "bad-index";
    case Stop::Cause::Aborted: return "aborted";
    case Stop::Cause::Unset: return "unset";
    case Stop::Cause::Halted: return "normal";
    case Stop::Cause::DepthLimit:
    case Stop::Cause::ArrayLimit: return "other-limit";
    case Stop::Cause::NumberLimit: break;
  }
  return "number-limit";
}

// A program with settings and inputs, and the reference's results for them.
struct Configuration {
  Configuration(std::string text, const Settings& chosen, std::vector<Words> lists)
      : source(std::move(text)),
        program(parseOwn(source)),
        settings(chosen),
        inputs(std::move(lists)) {}

  std::string source;
  Program program;
  Settings settings;
  std::vector<Words> inputs;
  std::vector<Observation> expected;  // Empty until `expectedOf` is first called.
};

class DifferentialTest {
 public:
  DifferentialTest(std::uint64_t seed, const FuzzCase& fuzzCase, const TestSettings& testSettings,
                   bool isolated)
      : seed_(seed),
        testSettings_(testSettings),
        isolated_(isolated),
        random_(~seed),
        fuzzCase_(fuzzCase),
        case_(fuzzCase.generated),
        userSettings_{case_.settings.semantics, {}, usualShowState(case_.program)} {}

  // Returns whether every engine agrees with the reference.
  bool run() {
    summary_ = summariseRuns(case_, terminating_, endless_);
    ++summary_.origins[fuzzCase_.origin];
    for (const codegen::Reliance& each : fuzzCase_.report.reliances) summary_.passes[each.rule] = 1;
    checkEngines();
    summary_.seconds = stopwatch_.seconds();
    return !finding_;
  }

  const Summary& summary() const { return summary_; }
  const Finding& finding() const { return *finding_; }
  const GeneratedCase& generated() const { return case_; }

 private:
  void checkEngines() {
    Configuration watched(case_.source, case_.settings, case_.inputs);
    Configuration plain(case_.source, userSettings_, terminating_);
    // A limit that stops the run partway exposes the state at that point.
    Configuration truncated(case_.source, case_.settings, case_.inputs);
    truncated.settings.limits.maxIterations = random_.below(40);
    if (!case_.program.procedures.empty() && random_.percent(40))
      truncated.settings.limits.maxDepth = random_.below(6);
    const std::optional<int> only = testSettings_.level;
    if (!only && random_.percent(35)) truncated.settings.limits = tightLimits();
    // Only a chain of procedures has calls that are inlined in each other, and only a low limit
    // shows whether each of those counts towards the depth.
    if (case_.program.procedures.size() > 2) truncated.settings.limits.maxDepth = 2 + (seed_ % 2);
    for (const Engine& engine : engines()) {
      if (!testSettings_.engines.contains(engine.name)) continue;
      if (engine.name == "native") {
        const FuzzTarget target{engine.name, only.value_or(static_cast<int>(random_.below(4)))};
        if (random_.percent(testSettings_.nativePercent))
          check(target, random_.percent(50) ? plain : watched);
      } else if (engine.compiles) {
        // The configuration that users get is always checked at -O2. The other three levels rotate
        // through the other configurations, by seed.
        const auto at = [&](std::uint64_t turn) {
          return FuzzTarget{engine.name,
                            only.value_or(std::array{0, 1, 3}[((seed_ % 3) + turn) % 3])};
        };
        const FuzzTarget usual{engine.name, only.value_or(2)};
        check(usual, plain);
        checkEndless(usual);
        check({engine.name, 1, {.checksRanges = true}}, plain);
        // Random tuning lowers the compiler's thresholds, so that small programs exercise the code
        // paths meant for large programs.
        codegen::Tuning tuning =
            randomTuning([&](std::uint64_t limit) { return random_.below(limit); });
        tuning.checksRanges = seed_ % 4 != 0;
        check({engine.name, tuning.checksRanges ? 1 : usual.level, tuning},
              seed_ % 2 == 0 ? watched : plain);
        check(at(0), watched, at(0).level > 0);
        if (only) continue;
        check(at(1), truncated, at(1).level > 0);
        checkVariant(at(2), plain);
      } else if (engine.name == "vm") {
        // The bytecode depends on the limits, and running it costs little.
        for (Configuration* configuration : {&plain, &watched, &truncated})
          check({engine.name}, *configuration);
      } else {
        check({engine.name}, seed_ % 4 == 0 ? truncated : watched);
      }
    }
  }

  // Chooses a limit on the size of numbers such that one of the runs just stays within it, just
  // exceeds it, or exceeds it earlier. A binary search finds the largest limit that the run
  // exceeds.
  Limits tightLimits() {
    Settings settings = case_.settings;
    // A limit of less than 64 bits must be enforced even on values that fit a machine word.
    if (random_.percent(25)) {
      settings.limits.maxBits = 8 + random_.below(56);
      return settings.limits;
    }
    const Words input = random_.among(case_.inputs);
    const auto exceeds = [&](std::uint64_t bits) {
      settings.limits.maxBits = bits;
      RecordedWorld world(input);
      const auto stop =
          runBigStep(case_.program, settings, State(case_.program.names.size()), world).stop;
      return stop && stop->cause == Stop::Cause::NumberLimit;
    };
    std::uint64_t exceeded = 1;
    for (std::uint64_t step = 256; step > 0; step /= 2)
      exceeded += exceeds(exceeded + step) ? step : 0;
    settings.limits.maxBits = random_.among(
        {exceeded + 1, exceeded + 1, exceeded, exceeded - random_.below((exceeded + 1) / 2)});
    return settings.limits;
  }

  Experiment experimentFor(const Configuration& configuration) const {
    Experiment experiment{configuration.program,
                          configuration.source,
                          configuration.settings,
                          {},
                          testSettings_.timeoutSeconds};
    for (const Words& input : configuration.inputs) experiment.inputs.push_back(inputText(input));
    experiment.isolated = isolated_;
    return experiment;
  }

  const std::vector<Observation>& expectedOf(Configuration& configuration) const {
    if (configuration.expected.empty()) {
      Experiment experiment = experimentFor(configuration);
      experiment.timeoutSeconds.reset();
      configuration.expected = observe(FuzzTarget::reference(), experiment);
    }
    return configuration.expected;
  }

  void check(const FuzzTarget& target, Configuration& configuration, bool watchesWords = false) {
    if (finding_ || configuration.inputs.empty()) return;
    Experiment experiment = experimentFor(configuration);
    experiment.watchesWords = watchesWords;
    const std::vector<Observation> observed = observe(target, experiment);
    for (std::size_t index = 0; index < observed.size() && !finding_; ++index) {
      const Observation& expected = expectedOf(configuration).at(index);
      ++summary_.comparisons[target.label()];
      summary_.watched += watchesWords ? 1 : 0;
      summary_.returnedToWords += observed[index].returnedToWords ? 1 : 0;
      for (const auto [cause, name] : llvm::enumerate(codegen::exitCauseNames)) {
        if ((observed[index].exitsTaken >> cause & 1) != 0) ++summary_.sideExits[name];
      }
      if (const auto difference = firstDifference(target, expected, observed[index])) {
        finding_ = {target,
                    configuration.settings,
                    {configuration.source, configuration.inputs[index]},
                    *difference,
                    expected,
                    observed[index],
                    experiment.timeoutSeconds};
      }
    }
  }

  void checkEndless(const FuzzTarget& target) {
    if (finding_ || endless_.empty()) return;
    ++summary_.comparisons[target.label()];
    finding_ = lookForTermination(target, userSettings_, {case_.source, endless_.front()});
  }

  void checkVariant(const FuzzTarget& target, Configuration& original) {
    if (finding_ || terminating_.empty()) return;
    Configuration variant(variantOf(case_.program, userSettings_, terminating_, random_),
                          userSettings_, terminating_);
    for (std::size_t index = 0; index < terminating_.size() && !finding_; ++index) {
      // Error messages are not compared, because source positions differ in the variant.
      Observation expected = expectedOf(original).at(index);
      const Observation& actual = expectedOf(variant).at(index);
      expected.errors = actual.errors;
      ++summary_.comparisons["variants"];
      if (auto difference = firstDifference(FuzzTarget::reference(), expected, actual)) {
        difference->description =
            "a variant of original.imp differs from it: " + difference->description;
        finding_ = {FuzzTarget::reference(),
                    userSettings_,
                    {variant.source, terminating_[index]},
                    *difference,
                    expected,
                    actual};
      }
    }
    check(target, variant);
  }

  std::uint64_t seed_;
  const TestSettings& testSettings_;
  bool isolated_;
  Stopwatch stopwatch_;
  Random random_;
  const FuzzCase& fuzzCase_;
  const GeneratedCase& case_;
  Settings userSettings_;
  std::vector<Words> terminating_, endless_;
  Summary summary_;
  std::optional<Finding> finding_;
};

}  // namespace

Summary summariseRuns(const GeneratedCase& generated, std::vector<Words>& terminating,
                      std::vector<Words>& endless) {
  Summary summary;
  summary.programs = 1;
  summary.countConstructs(generated.program, generated.settings.semantics);
  for (const Words& input : generated.inputs) {
    RecordedWorld world(input);
    const Outcome outcome = runBigStep(generated.program, generated.settings,
                                       State(generated.program.names.size()), world);
    const std::string name = outcomeName(outcome.stop);
    ++summary.runs;
    ++summary.outcomes[name];
    if (name == "number-limit") {
      ++summary.discarded;
      continue;
    }
    (name == "endless" ? endless : terminating).push_back(input);
    const bool showsZeros =
        std::ranges::all_of(outcome.state, [](const mpz_class& x) { return x == 0; });
    if (name == "normal" && world.output.empty() && showsZeros && outcome.state.arrays.empty())
      ++summary.silent;
  }
  return summary;
}

FindingNote noteOf(const Finding& finding, std::uint64_t seed, const std::string& folder) {
  return {std::to_string(seed),
          signatureOf(finding),
          finding.target.label(),
          finding.difference.description,
          folder,
          replayCommand(finding, folder),
          commandCount(parseOwn(finding.example.source))};
}

std::optional<Summary> testInProcess(std::uint64_t seed, const FuzzCase& fuzzCase,
                                     const TestSettings& testSettings) {
  DifferentialTest test(seed, fuzzCase, testSettings, false);
  return test.run() ? std::optional(test.summary()) : std::nullopt;
}

Summary testAndReduce(std::uint64_t seed, const FuzzCase& fuzzCase,
                      const TestSettings& testSettings, const std::function<bool()>& shouldStop) {
  DifferentialTest test(seed, fuzzCase, testSettings, true);
  if (test.run()) return test.summary();
  const std::string folder = newFolder(testSettings.folder + "/seed-" + std::to_string(seed));
  save(test.finding(), test.generated().source, folder);
  testSettings.onFound(noteOf(test.finding(), seed, folder));
  const Finding finding =
      reduced(test.finding(), test.generated(), testSettings, shouldStop).value_or(test.finding());
  save(finding, test.generated().source, folder);
  Summary summary = test.summary();
  summary.findings.push_back(noteOf(finding, seed, folder));
  return summary;
}

}  // namespace imp
