#include "codegen/versions/loops.h"

#include <algorithm>

#include "codegen/versions/cost_model.h"
#include "codegen/versions/speculation.h"

namespace imp::codegen {
namespace {

using mir::Arithmetic;

// None is narrower than a later one. Products of 31 bits fit a word, and those of 15 fit
// half of one. A float holds 23.
constexpr std::array<Range, 8> speculations{{{},
                                             Range::unsignedWord(),
                                             Range::naturals(63),
                                             Range::ofBits(32),
                                             Range::naturals(31),
                                             Range::naturals(23),
                                             Range::ofBits(16),
                                             Range::naturals(15)}};

class Finder {
 public:
  Finder(const Plan& plan, const SpecialisedProcedures& procedures)
      : plan_(plan), procedures_(procedures), readers_(readersIn(plan)) {}

  void visit(const Steps& steps, const Step* outermost, bool isInNest) {
    for (const Step* step : steps) {
      if (step->height == 0) continue;
      const Step* outer = !outermost && step->action == Action::Loop ? step : outermost;
      const auto shared =
          isCandidate(*step, isInNest) ? globalsOfCalls(*step, procedures_) : std::nullopt;
      if (shared) loops.try_emplace(step, *step, *outer, plan_, readers_, *shared);
      visit(step->body, outer, isInNest || shared);
      visit(step->alternative, outer, isInNest || shared);
    }
  }

  SpecialisedLoops loops;

 private:
  // A statement is compiled again for each specialised loop around it. A nest has versions as a
  // whole, and its lowest loops have their own for when the whole deoptimises.
  bool isCandidate(const Step& step, bool isInNest) const {
    const Tuning& tuning = plan_.tuning;
    if (step.action != Action::Loop || step.weight > tuning["largest-region"] ||
        !step.isSpecialisable || step.height > tuning["tallest-nest"])
      return false;
    if (step.height == 1) return true;
    // Nothing is known of what a specialised loop reads, so its inner loops do better behind their
    // own guards.
    return !readsInput(step) && (!isInNest || (step.height <= tuning["tallest-inner-nest"] &&
                                               step.weight <= tuning["heavy-loop"]));
  }

  const Plan& plan_;
  const SpecialisedProcedures& procedures_;
  Readers readers_;
};

struct Costed {
  Version version;
  Cost cost;
};

bool admitsAllOf(const Guard& wider, const Guard& guard) {
  return std::ranges::equal(guard, wider, [](Range a, Range b) { return a.within(b); });
}

// Keeps a version only if it is clearly better than each that would serve in its place.
std::vector<Costed> worthwhile(const Candidate& loop, const std::vector<Guard>& heads,
                               const Plan& plan, Arithmetic arithmetic) {
  std::vector<Costed> kept;
  std::vector<Guard> seen;
  for (Guard guard : heads) {
    for (auto [index, range] : llvm::enumerate(guard)) {
      if (arithmetic == Arithmetic::Words || loop.region.isCounter(index))
        range = meet(range, Range::word());
      if (plan.homes[loop.region.slot(index)].isArray)
        range = meet(range, {0, runtime::longestArray});
    }
    if (std::ranges::any_of(guard, &Range::isEmpty) || llvm::is_contained(seen, guard)) continue;
    const Version version{arithmetic, seen.emplace_back(guard)};
    const Cost cost = costOf(loop.build(version, plan));
    const auto serves = [&](const Costed& other) {
      return admitsAllOf(other.version.guard, guard) &&
             100 * cost.time >= plan.tuning["version-cost-percent"] * other.cost.time;
    };
    if (std::ranges::none_of(kept, serves)) kept.insert(kept.begin(), {version, cost});
  }
  return kept;
}

// The most speculative ones, and the one that admits the most.
std::vector<Version> bestOf(std::vector<Costed> all, std::size_t most, const Tuning& tuning) {
  std::erase_if(
      all, [&](const Costed& each) { return each.cost.sideExits > tuning["most-side-exits"]; });
  std::vector<Version> best;
  for (const Costed& each : all) {
    if (best.size() + 1 < most || &each == &all.back()) best.push_back(each.version);
  }
  return best;
}

void chooseGuards(Candidate& loop, const std::vector<Guard>& heads, const Plan& plan,
                  bool isGenerous) {
  const Tuning& tuning = plan.tuning;
  const Step& root = loop.region.root();
  const std::vector<Costed> onWords = worthwhile(loop, heads, plan, Arithmetic::Words);
  const bool isWideByNature = onWords.empty() || onWords.front().cost.hasOversizeConstant;
  const bool isLight = root.weight <= tuning["heavy-loop"];
  const bool isHuge = root.weight > tuning["largest-function"];
  // In its slot, a value of two words takes much code.
  const bool isCheapToWiden = isLight || (!isHuge && loop.region.size() <= tuning["most-unspilt"]);
  if (!root.calls && plan.settings.limits.maxBits >= 128 &&
      (isWideByNature || (isGenerous && isCheapToWiden))) {
    std::vector<Costed> wide = worthwhile(loop, heads, plan, Arithmetic::TwoWords);
    // No value of two words is spilt, so each side exit carries them all.
    std::erase_if(wide, [&](const Costed& each) {
      return (!each.cost.isWide && !isWideByNature) ||
             each.cost.sideExits * loop.region.size() >
                 tuning["most-side-exits"] * tuning["most-unspilt"];
    });
    const bool isHeavy = !isLight || (!isWideByNature && onWords.front().cost.hasElements);
    loop.versions =
        bestOf(wide, isHeavy ? (isWideByNature ? 2 : 1) : tuning["wide-versions"], tuning);
  }
  if (isWideByNature && !loop.versions.empty()) return;
  const std::vector<Version> best = bestOf(
      onWords, isLight ? speculations.size() : tuning["heavy-versions"] - (isHuge ? 1 : 0), tuning);
  loop.versions.insert(loop.versions.begin(), best.begin(), best.end());
}

}  // namespace

SpecialisedLoops chooseVersions(const Plan& plan, const SpecialisedProcedures& procedures) {
  if (!isSpecialisable(plan.settings)) return {};
  Finder finder(plan, procedures);
  finder.visit(plan.body, nullptr, false);
  finder.visit(plan.procedures, nullptr, false);
  SpecialisedLoops loops = std::move(finder.loops);
  std::size_t weight = 0;
  for (const auto& [step, loop] : loops) weight += step->weight;
  const bool isGenerous = weight <= plan.tuning["generous-weight"];
  std::map<const Step*, std::vector<Guard>> heads;
  for (const Range inputs : speculations) {
    if (loops.empty() || (!isGenerous && inputs != Range{} && inputs != Range::naturals(31)))
      continue;
    for (auto& [step, head] : headsUnder(inputs, plan, loops))
      heads[step].push_back(std::move(head));
  }
  for (auto& [step, loop] : loops) chooseGuards(loop, heads[step], plan, isGenerous);
  std::erase_if(loops, [](const auto& entry) { return entry.second.versions.empty(); });
  return loops;
}

}  // namespace imp::codegen
