#include "codegen/versions/loops.h"

#include <algorithm>

#include "codegen/versions/boxing.h"
#include "codegen/versions/cost_model.h"

namespace imp::codegen {
namespace {

using mir::Arithmetic;

// The speculations about the inputs. No range is contained in a later one. A product of 31-bit
// numbers fits in 64 bits, a product of 15-bit numbers fits in 32, and a float holds a 23-bit
// number exactly.
constexpr std::array<Range, 8> inputRanges{{{},
                                            Range::unsignedWord(),
                                            Range::naturals(63),
                                            Range::ofBits(32),
                                            Range::naturals(31),
                                            Range::naturals(23),
                                            Range::ofBits(16),
                                            Range::naturals(15)}};

class CandidateFinder {
 public:
  CandidateFinder(const Plan& plan, const SpecialisedProcedures& procedures)
      : plan_(plan),
        procedures_(procedures),
        readers_(readersIn(plan)),
        isSmallProgram_(isSmallProgram(plan)) {}

  void visit(const Steps& steps, const Step* outermost, bool isInNest) {
    for (const Step* step : steps) {
      if (step->height == 0) continue;
      const Step* outer = !outermost && step->action == Action::Loop ? step : outermost;
      const auto shared =
          isCandidate(*step, isInNest) ? globalsOfCalls(*step, procedures_) : std::nullopt;
      if (shared) loops.try_emplace(step, *step, *outer, plan_, readers_, *shared);
      if (shared && isInNest) inner.insert(step);
      visit(step->body, outer, isInNest || shared);
      visit(step->alternative, outer, isInNest || shared);
    }
  }

  SpecialisedLoops loops;
  // Loops that only run on their own if the code around them deoptimises.
  std::set<const Step*> inner;

 private:
  // A statement is compiled once more for each specialised loop around it, so not every level of a
  // nest is a candidate. The nest gets versions as a whole, and its lowest levels get their own,
  // for when the whole deoptimises.
  bool isCandidate(const Step& step, bool isInNest) const {
    const Tuning& tuning = plan_.tuning;
    if (step.action != Action::Loop || step.weight > tuning["largest-region"] ||
        !step.isSpecialisable || step.height > tuning["tallest-nest"])
      return false;
    if (step.height == 1) return true;
    // Nothing is known about the input that a specialised loop reads, so the inner loops of a loop
    // that reads input are faster behind their own guards.
    return !readsInput(step) &&
           (!isInNest || (isSmallProgram_ && step.height <= tuning["tallest-inner-nest"] &&
                          step.weight <= tuning["heavy-loop"]));
  }

  const Plan& plan_;
  const SpecialisedProcedures& procedures_;
  Readers readers_;
  bool isSmallProgram_;
};

struct Costed {
  Version version;
  Cost cost;
};

bool admitsAllOf(const Version& wider, const Version& version) {
  const auto isWithin = [](const std::vector<Range>& inner, const std::vector<Range>& outer) {
    return outer.empty() || std::ranges::equal(inner, outer, &Range::within);
  };
  return isWithin(version.guard, wider.guard) &&
         isWithin(version.expectedElements, wider.expectedElements) &&
         (version.expectsSmallProducts || !wider.expectsSmallProducts);
}

bool dividesProduct(const Step& loop) {
  bool does = false;
  forEachStep(loop, [&](const Step& step) {
    if (!step.value) return;
    forEachNode(*step.value, [&](const Expr& division) {
      if (!division.isDivision()) return;
      forEachNode(*division.left,
                  [&](const Expr& part) { does = does || part.op == Op::Multiply; });
    });
  });
  return does;
}

Version versionUnder(const Prediction& prediction, const Candidate& loop, const Plan& plan,
                     Arithmetic arithmetic) {
  Version version{.arithmetic = arithmetic,
                  .guard = {},
                  .expectedElements = Speculations::elementsIn(loop.region, plan, prediction)};
  version.expectsSmallProducts = arithmetic == Arithmetic::Words && prediction.isSpeculative() &&
                                 dividesProduct(loop.region.root());
  for (std::size_t index = 0; index < loop.region.size(); ++index) {
    const Slot slot = loop.region.slot(index);
    Range range =
        loop.isLiveAtHead(index) ? prediction.atHead(loop.region.root(), slot) : Range{0, 0};
    if (arithmetic == Arithmetic::Words || loop.region.isCounter(index))
      range = meet(range, Range::word());
    version.guard.push_back(range);
  }
  return version;
}

// Keeps a version only if it is clearly cheaper than every kept version that would otherwise run in
// its place. Equal versions are costed only once. The result has the most speculative version
// first.
std::vector<Costed> worthwhile(const Candidate& loop,
                               const std::vector<const Prediction*>& predictions, const Plan& plan,
                               Arithmetic arithmetic) {
  std::vector<Costed> kept;
  std::vector<Version> seen;
  for (const Prediction* prediction : predictions) {
    if (!prediction->reaches(loop.region.root())) continue;
    const Version version = versionUnder(*prediction, loop, plan, arithmetic);
    const auto isSame = [&](const Version& other) {
      return admitsAllOf(other, version) && admitsAllOf(version, other);
    };
    if (llvm::any_of(version.guard, std::mem_fn(&Range::isEmpty)) || llvm::any_of(seen, isSame))
      continue;
    const Cost cost = costOf(loop.build(seen.emplace_back(version), plan));
    const auto serves = [&](const Costed& other) {
      return admitsAllOf(other.version, version) &&
             100 * cost.time >= plan.tuning["version-cost-percent"] * other.cost.time;
    };
    if (std::ranges::none_of(kept, serves)) kept.insert(kept.begin(), {version, cost});
  }
  return kept;
}

// Chooses at most `most` versions: the most speculative ones, and always the most general one.
std::vector<Version> bestOf(std::vector<Costed> all, std::size_t most, const Tuning& tuning) {
  std::erase_if(
      all, [&](const Costed& each) { return each.cost.sideExits > tuning["most-side-exits"]; });
  std::vector<Version> best;
  for (const Costed& each : all) {
    if (best.size() + 1 < most || &each == &all.back()) best.push_back(each.version);
  }
  return best;
}

void chooseGuards(Candidate& loop, const std::vector<const Prediction*>& predictions,
                  const Plan& plan, bool isSmallProgram) {
  const Tuning& tuning = plan.tuning;
  const Step& root = loop.region.root();
  const std::vector<Costed> oneWord = worthwhile(loop, predictions, plan, Arithmetic::Words);
  const bool needsTwoWords = oneWord.empty() || oneWord.front().cost.hasOversizeConstant;
  const bool isLight = root.weight <= tuning["heavy-loop"];
  const bool isHuge = root.weight > tuning["largest-function"];
  // Loading and storing a two-word value takes much code, so two-word versions of large loops are
  // costly.
  const bool isCheapToWiden = isLight || (!isHuge && loop.region.size() <= tuning["most-unspilt"]);
  const bool mayPay = needsTwoWords ||
                      (isCheapToWiden &&
                       (isSmallProgram || (root.height == 1 && !oneWord.front().cost.hasElements)));
  if (!root.calls && plan.settings.limits.maxBits >= 128 && mayPay) {
    std::vector<Costed> wide = worthwhile(loop, predictions, plan, Arithmetic::TwoWords);
    // Two-word values are never spilled, so each side exit has to store them all.
    std::erase_if(wide, [&](const Costed& each) {
      return (!each.cost.isWide && !needsTwoWords) ||
             each.cost.sideExits * loop.region.size() >
                 tuning["most-side-exits"] * tuning["most-unspilt"];
    });
    const bool isHeavy =
        !isLight || !isSmallProgram || (!needsTwoWords && oneWord.front().cost.hasElements);
    loop.versions =
        bestOf(wide, isHeavy ? (needsTwoWords ? 2 : 1) : tuning["wide-versions"], tuning);
  }
  if (needsTwoWords && !loop.versions.empty()) return;
  const std::vector<Version> best = bestOf(
      oneWord, isLight ? inputRanges.size() : tuning["heavy-versions"] - (isHuge ? 1 : 0), tuning);
  loop.versions.insert(loop.versions.begin(), best.begin(), best.end());
}

}  // namespace

bool isSmallProgram(const Plan& plan) {
  std::size_t weight = 0;
  const std::function<void(const Steps&)> addLoops = [&](const Steps& steps) {
    for (const Step* step : steps) {
      if (step->action == Action::Loop) weight += step->weight;
      if (step->action == Action::Loop || step->height == 0) continue;
      addLoops(step->body);
      addLoops(step->alternative);
    }
  };
  addLoops(plan.body);
  for (const Step* procedure : plan.procedures)
    weight += plan.headingOf(*procedure).isCalled ? procedure->weight : 0;
  // Narrow inputs seldom help code that waits on memory.
  return weight <= plan.tuning["generous-weight"] &&
         llvm::none_of(plan.homes, std::mem_fn(&Home::isArray));
}

SpecialisedLoops chooseVersions(const Plan& plan, const SpecialisedProcedures& procedures,
                                const Speculations& speculations) {
  if (!isSpecialisable(plan.settings)) return {};
  CandidateFinder finder(plan, procedures);
  finder.visit(plan.body, nullptr, false);
  for (const Step* procedure : plan.procedures) {
    if (plan.headingOf(*procedure).isCalled)
      finder.visit({procedure}, nullptr, procedures.contains(procedure->label));
  }
  const bool isSmall = isSmallProgram(plan);
  std::deque<Prediction> others;
  std::vector<const Prediction*> all;
  for (const Range inputs : inputRanges) {
    if (inputs == Range{}) {
      all.push_back(&speculations.general);
    } else if (inputs == Speculations::usualInputs) {
      all.push_back(&speculations.likely);
    } else if (isSmall && !finder.loops.empty()) {
      all.push_back(&others.emplace_back(plan, inputs));
    }
  }
  for (auto& [step, loop] : finder.loops) {
    const bool isFallback = !isSmall && finder.inner.contains(step);
    chooseGuards(loop, isFallback ? std::vector{&speculations.general} : all, plan, isSmall);
    for (Version& version : loop.versions) {
      const bool isSpare =
          version.arithmetic == Arithmetic::TwoWords && loop.has(Arithmetic::Words);
      version.isLikely = isSmall || !(isFallback || isSpare);
    }
    if (const auto boxed = boxedVersionOf(loop, plan, speculations.likely))
      loop.versions.push_back(*boxed);
  }
  std::erase_if(finder.loops, [](const auto& entry) { return entry.second.versions.empty(); });
  return std::move(finder.loops);
}

}  // namespace imp::codegen
