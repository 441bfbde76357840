#include "fuzz/finding_reducer.h"

#include <algorithm>
#include <utility>

#include "fuzz/scope.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

// Reduction has a time budget, because a fault that needs a large program gives thousands of slow
// candidates, which would hold up the campaign.
constexpr double reducingBudgetSeconds = 60;

struct FindingReducer {
  bool keepIfStillDiffers(const Candidate& candidate, const Settings& settings,
                          bool isFinal = false) {
    std::optional<Finding> smaller;
    if (original_.difference.kind == "no-hang") {
      if (candidate.source.find(case_.endless) == std::string::npos) return false;
      smaller = lookForTermination(original_.target, settings, candidate);
    } else if (!original_.target.isForeign() || !scope_.excess(candidate)) {
      smaller = isFinal ? interestingness_.withFullTimeout(candidate, settings)
                        : interestingness_.withShortTimeout(candidate, settings);
    }
    if (smaller) finding_ = *smaller;
    return smaller.has_value();
  }

  const Finding& original_;
  Finding finding_;
  InterestingnessTest interestingness_;
  Scope scope_;
  const GeneratedCase& case_;
};

}  // namespace

InterestingnessTest::InterestingnessTest(Finding original, TimeLimit limit)
    : original_(std::move(original)), limit_(std::move(limit)) {
  if (!original_.actual.timedOut) limit_.noteEnded(original_.actual.seconds);
  if (limit_.hasMeasurement() || original_.difference.kind == "no-hang") return;
  // This run only measures how long the target takes on a program that terminates.
  const Candidate simplest{original_.target.implementation.renamed("a := 1\n"), {}};
  lookForDifference(original_.target, original_.settings, simplest, limit_);
}

std::optional<Finding> InterestingnessTest::withShortTimeout(const Candidate& candidate,
                                                             const Settings& settings) {
  // Our own compiler's time depends too much on the program for the shortest limit to be safe.
  const bool isReducingHang = original_.actual.timedOut && original_.target.isForeign();
  return run(candidate, settings,
             isReducingHang ? TimeoutRole::HangCandidate : TimeoutRole::Candidate);
}

std::optional<Finding> InterestingnessTest::withFullTimeout(const Candidate& candidate,
                                                            const Settings& settings) {
  std::optional<Finding> finding = run(candidate, settings, TimeoutRole::Verdict);
  if (finding && std::exchange(hadFalsePositive_, false)) limit_.lengthenHangLimit();
  if (!finding) hadFalsePositive_ = true;
  return finding;
}

std::optional<Finding> InterestingnessTest::run(const Candidate& candidate,
                                                const Settings& settings, TimeoutRole timeoutRole) {
  std::optional<Finding> finding =
      lookForDifference(original_.target, settings, candidate, limit_, timeoutRole);
  if (finding && !failsAlike(original_, *finding)) finding.reset();
  return finding;
}

std::optional<Finding> reduced(const Finding& finding, const GeneratedCase& origin,
                               const TestSettings& testSettings,
                               const std::function<bool()>& shouldStop) {
  FindingReducer reducer{finding,
                         finding,
                         {finding, testSettings.timeLimit()},
                         {testSettings.generator, finding.settings.semantics},
                         origin};
  if (finding.target.isForeign()) reducer.scope_.narrowTo(finding.example);
  if (!finding.target.isForeign() && !finding.expected.timedOut) {
    // First try settings that show the final state and limit the iterations. If the difference
    // remains, the reducer can also remove `print` commands and loop counters.
    const Limits limits = finding.settings.limits;
    reducer.keepIfStillDiffers(
        finding.example, {finding.settings.semantics,
                          {limits.maxBits, limits.maxIterations.value_or(200), limits.maxDepth},
                          ShowState::Always});
  }
  const Settings settings = reducer.finding_.settings;
  const Stopwatch stopwatch;
  const auto isOver = [&] {
    return shouldStop() ||
           (!finding.target.isForeign() && stopwatch.seconds() > reducingBudgetSeconds);
  };
  const std::optional<Candidate> result =
      reduce(parseOwn(finding.example.source), settings.semantics, finding.example.input,
             {.isInteresting =
                  [&](const Candidate& each) { return reducer.keepIfStillDiffers(each, settings); },
              .shouldStop = isOver,
              .confirms =
                  [&](const Candidate& each) {
                    return reducer.keepIfStillDiffers(each, settings, true);
                  }});
  return result ? std::optional(reducer.finding_) : std::nullopt;
}

}  // namespace imp
