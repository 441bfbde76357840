#include "fuzz/finding_reducer.h"

#include <algorithm>

#include "fuzz/scope.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

// A hang that is being reduced would otherwise cost the whole time limit at every step.
constexpr double reducingTimeoutSeconds = 1;
// A fault that needs a large program leaves thousands of slow candidates, and the campaign waits.
constexpr double reducingBudgetSeconds = 60;

struct FindingReducer {
  bool keepIfStillDiffers(const Candidate& candidate, const Settings& settings) {
    const Subject subject = finding_.subject;
    const std::string kind = finding_.difference.kind;
    std::optional<Finding> smaller;
    if (kind == "no-hang") {
      if (candidate.source.find(case_.endless) == std::string::npos) return false;
      smaller = lookForAnEnding(subject, settings, candidate);
    } else if (!subject.isForeign() || !scope_.excess(candidate)) {
      smaller = lookForDifference(
          subject, settings, candidate,
          subject.isForeign() ? examination_.timeoutSeconds : reducingTimeoutSeconds);
    }
    if (!smaller || !failsAlike(original_, *smaller)) return false;
    finding_ = *smaller;
    return true;
  }

  const Finding& original_;
  Finding finding_;
  Scope scope_;
  const GeneratedCase& case_;
  const Examination& examination_;
};

}  // namespace

Finding reduced(const Finding& finding, const GeneratedCase& origin, const Examination& examination,
                const std::function<bool()>& shouldStop) {
  FindingReducer reducer{
      finding, finding, {examination.generator, finding.settings.semantics}, origin, examination};
  if (finding.subject.isForeign()) reducer.scope_.narrowTo(finding.example);
  if (!finding.subject.isForeign() && !finding.expected.timedOut) {
    // With the state shown and a limit, a program needs no `print` and a loop no counter.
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
           (!finding.subject.isForeign() && stopwatch.seconds() > reducingBudgetSeconds);
  };
  const std::optional<Candidate> result =
      reduce(parseOwn(finding.example.source), settings.semantics, finding.example.input,
             {.isInteresting =
                  [&](const Candidate& each) { return reducer.keepIfStillDiffers(each, settings); },
              .shouldStop = isOver});
  return result ? reducer.finding_ : finding;
}

}  // namespace imp
