#include "fuzz/finding_reducer.h"

#include <algorithm>

#include "interp/big_step.h"
#include "lang/traversal.h"
#include "lang/variables.h"
#include "system/stopwatch.h"

namespace imp {
namespace {

// A hang that is being reduced would otherwise cost the whole time limit at every step.
constexpr double reducingTimeoutSeconds = 1;
// A fault that needs a large program leaves thousands of slow candidates, and the campaign waits.
constexpr double reducingBudgetSeconds = 60;

struct FindingReducer {
  // Someone else's implementation must not be led outside what it was said to support.
  bool staysInScope(const Candidate& candidate) const {
    const GeneratorOptions& scope = examination_.generator;
    const Program program = parseOwn(candidate.source);
    const FreeUses uses = freeUses(*program.body);
    Settings settings = case_.settings;
    if (scope.integerBits) settings.limits.maxBits = *scope.integerBits - 1;
    RecordedWorld world(candidate.input);
    const auto status =
        statusOf(runBigStep(program, settings, State(program.names.size()), world).stop);
    const bool setsWhatItReads = std::ranges::all_of(
        uses.read, [&](const auto& use) { return uses.set.contains(use.first); });
    return static_cast<int>(status) == finding_.expected.status && contains<Print>(*program.body) &&
           (setsWhatItReads || !scope.without.contains("unset"));
  }

  bool keepIfStillDiffers(const Candidate& candidate, const Settings& settings) {
    const Subject subject = finding_.subject;
    const std::string kind = finding_.difference.kind;
    std::optional<Finding> smaller;
    if (kind == "no-hang") {
      if (candidate.source.find(case_.endless) == std::string::npos) return false;
      smaller = lookForAnEnding(subject, settings, candidate);
    } else if (!subject.isForeign() || staysInScope(candidate)) {
      smaller = lookForDifference(
          subject, settings, candidate,
          subject.isForeign() ? examination_.timeoutSeconds : reducingTimeoutSeconds);
    }
    // On a busy machine a time-out may be nothing but slowness, so it replaces no other kind.
    const bool mayChangeKind = !subject.isForeign() && smaller && !smaller->actual.timedOut;
    if (!smaller || (smaller->difference.kind != kind && !mayChangeKind)) return false;
    finding_ = *smaller;
    return true;
  }

  Finding finding_;
  const GeneratedCase& case_;
  const Examination& examination_;
};

}  // namespace

Finding reduced(const Finding& finding, const GeneratedCase& origin, const Examination& examination,
                const std::function<bool()>& shouldStop) {
  FindingReducer reducer{finding, origin, examination};
  if (!finding.subject.isForeign() && !finding.expected.timedOut) {
    // With the state shown and a limit, a program needs no `print` and a loop no counter.
    const Limits limits = finding.settings.limits;
    reducer.keepIfStillDiffers(finding.example,
                               {finding.settings.semantics,
                                {limits.maxBits, limits.maxIterations.value_or(200)},
                                ShowState::Always});
  }
  const Settings settings = reducer.finding_.settings;
  const Stopwatch stopwatch;
  const auto isOver = [&] {
    return shouldStop() ||
           (!finding.subject.isForeign() && stopwatch.seconds() > reducingBudgetSeconds);
  };
  reduce(parseOwn(finding.example.source), settings.semantics, finding.example.input,
         {.isInteresting =
              [&](const Candidate& each) { return reducer.keepIfStillDiffers(each, settings); },
          .shouldStop = isOver});
  return reducer.finding_;
}

}  // namespace imp
