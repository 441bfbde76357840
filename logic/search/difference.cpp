#include "logic/search/difference.h"

#include <algorithm>

#include "lang/printer.h"
#include "logic/search/divergence.h"
#include "logic/search/sampling.h"
#include "logic/search/unrolling.h"

namespace imp::logic {
namespace {

// Describes what the run does after its first `index` labels, such as "prints 5". Returns nothing
// if a resource limit stopped the run before that event.
std::optional<std::string> eventOf(const Run& run, std::size_t index) {
  if (index < run.labels.size()) {
    const std::string& label = run.labels[index];
    const std::string text = label.substr(0, label.size() - 1);
    if (label.back() == '?') return "reads " + text;
    const std::string line = text.substr(0, text.size() - 1);
    return "prints " + (text.ends_with('\n') && parseInteger(line) ? line : quotedText(text));
  }
  if (run.wasCutShort()) return std::nullopt;
  if (!run.outcome.stop) return "ends normally";
  const Stop& stop = *run.outcome.stop;
  static const std::map<Stop::Cause, std::string> descriptions{
      {Stop::Cause::AssertFailed, "fails the assertion"},
      {Stop::Cause::DivisionByZero, "divides by zero"},
      {Stop::Cause::Aborted, "aborts"}};
  return (descriptions.contains(stop.cause) ? descriptions.at(stop.cause) : "has an error") +
         " at " + toText(stop.position);
}

// The condition under which the two unrolled programs observably differ: in a label, in the number
// of labels, or in how they end.
z3::expr differ(const Unrolling& left, const Unrolling& right, const std::set<Variable>& compared) {
  z3::context& context = left.unfinished().ctx();
  z3::expr statesDiffer = context.bool_val(false);
  for (const Variable x : compared) {
    statesDiffer = either(statesDiffer, left.end().values[x.slot] != right.end().values[x.slot]);
  }
  const z3::expr probe = Unrolling::probe(context);
  const z3::expr labelsDiffer = probe < left.labelCount() && probe < right.labelCount() &&
                                left.probedLabel() != right.probedLabel();
  const auto showsMore = [](const Unrolling& one, const Unrolling& other) {
    return !other.unfinished() && one.labelCount() > other.labelCount();
  };
  const z3::expr outcomesDiffer = !left.unfinished() && !right.unfinished() &&
                                  (left.end().pathCondition != right.end().pathCondition ||
                                   (left.end().pathCondition && statesDiffer));
  return labelsDiffer || showsMore(left, right) || showsMore(right, left) || outcomesDiffer;
}

}  // namespace

DifferenceFinder::Behaviours DifferenceFinder::compareRuns(Trial& trial) {
  const auto runOf = [&](const Subject& each) { return trial.run(each.program, each.semantics); };
  const std::array runs{runOf(subjects_[0]), runOf(subjects_[1])};
  trial.candidate.input.resize(std::max(runs[0].wordsRead, runs[1].wordsRead));
  const auto shared = static_cast<std::size_t>(
      std::ranges::mismatch(runs[0].labels, runs[1].labels).in1 - runs[0].labels.begin());
  std::array events{eventOf(runs[0], shared), eventOf(runs[1], shared)};
  if (!events[0] && !events[1]) return std::nullopt;
  for (std::size_t side = 0; side < events.size(); ++side) {
    if (events[side]) continue;
    if (divergenceProofsLeft_ == 0) return std::nullopt;
    if (!divergesSilently(solver_, subjects_[side], trial)) {
      --divergenceProofsLeft_;
      return std::nullopt;
    }
    events[side] = "never ends";
  }
  const auto hasEnded = [&](const Run& run) {
    return shared == run.labels.size() && !run.wasCutShort();
  };
  const bool bothEnded = hasEnded(runs[0]) && hasEnded(runs[1]);
  if (!bothEnded || runs[0].outcome.stop.has_value() != runs[1].outcome.stop.has_value()) {
    const std::string count = std::to_string(shared) + (shared == 1 ? " label" : " labels");
    const std::string when = shared == 0 ? "" : ", after " + count + " in common";
    return {{*events[0] + when, *events[1] + when}};
  }
  if (runs[0].outcome.stop) return std::nullopt;
  for (const Variable x : compared_) {
    const auto finalValue = [&](const Run& run) {
      return "ends with " + subjects_[0].program.names[x] + " = " +
             valueText(run.outcome.state, x, subjects_[0].program.names);
    };
    if (finalValue(runs[0]) != finalValue(runs[1]))
      return {{finalValue(runs[0]), finalValue(runs[1])}};
  }
  return std::nullopt;
}

std::optional<Difference> DifferenceFinder::tryOut(Trial trial) {
  Behaviours behaviours = compareRuns(trial);
  if (!behaviours) return std::nullopt;
  const Trial simplest = minimised(trial, [&](Trial& simpler) {
    const Behaviours still = compareRuns(simpler);
    if (still) behaviours = still;
    return still.has_value();
  });
  return Difference{*behaviours, simplest.candidate};
}

std::optional<Difference> DifferenceFinder::sample(const std::vector<mpz_class>& constants) {
  Sampler sampler(subjects_[0], constants);
  while (const std::optional<Trial> trial = sampler.next()) {
    if (auto difference = tryOut(*trial)) return difference;
  }
  return std::nullopt;
}

std::optional<Difference> DifferenceFinder::unroll() {
  for (unsigned depth = 1;; depth *= 2) {
    const Unrolling left(solver_.context(), subjects_[0], depth);
    const Unrolling right(solver_.context(), subjects_[1], depth);
    const auto replay = [&](const z3::model& model) {
      const Counterexample first = left.counterexampleIn(model);
      const Counterexample second = right.counterexampleIn(model);
      return tryOut({first.input.size() > second.input.size() ? first : second, replayLimits});
    };
    const Answer answer = solver_.solveWithSmallValues(differ(left, right, compared_));
    if (answer.model) return replay(*answer.model);
    if (!answer.isUnsat) return std::nullopt;
    exhausted_ = solver_.provesUnsat(either(left.unfinished(), right.unfinished()));
    if (exhausted_) return std::nullopt;
    // If only one program finishes within the unrolling, the other may diverge, so such a run is
    // replayed.
    if (const auto model =
            solver_.solveWithSmallValues(left.unfinished() != right.unfinished()).model) {
      if (auto difference = replay(*model)) return difference;
    }
    if (left.isDeepest() && right.isDeepest()) return std::nullopt;
  }
}

}  // namespace imp::logic
