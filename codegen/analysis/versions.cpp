#include "codegen/analysis/versions.h"

#include <algorithm>

#include "codegen/analysis/appraisal.h"
#include "codegen/analysis/guessing.h"
#include "codegen/analysis/loop_setup.h"

namespace imp::codegen {
namespace {

// A statement is compiled again for each word loop around it. A nest has versions as a whole, and
// its lowest loops have their own for when the whole gives up; this bounds the size of the code.
constexpr unsigned tallestNest = 24, tallestInnerLoop = 4;
// From this weight on, each further copy of a loop's code is felt in the time to build.
constexpr std::size_t heavyWeight = 200;

// No guess is more hopeful than a later one. Products of 31 bits fit a word, and those of 15 fit
// half of one. A float holds 23.
constexpr std::array<Range, 8> guesses{{{},
                                        Range::unsignedWord(),
                                        Range::naturals(63),
                                        Range::ofBits(32),
                                        Range::naturals(31),
                                        Range::naturals(23),
                                        Range::ofBits(16),
                                        Range::naturals(15)}};

class Finder {
 public:
  Finder(const Plan& plan, const WordProcedures& procedures)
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

  WordLoops loops;

 private:
  static bool isCandidate(const Step& step, bool isInNest) {
    if (step.action != Action::Loop || step.weight > largestWordRegion || !step.allowsWords ||
        step.height > tallestNest)
      return false;
    if (step.height == 1) return true;
    // Nothing is known of what a word loop reads, so its inner loops do better behind their own
    // guards.
    return !readsInput(step) &&
           (!isInNest || (step.height <= tallestInnerLoop && step.weight <= heavyWeight));
  }

  const Plan& plan_;
  const WordProcedures& procedures_;
  Readers readers_;
};

struct Version {
  Guard guard;
  Appraisal appraisal;
};

bool admitsAllOf(const Guard& wider, const Guard& guard) {
  return std::ranges::equal(guard, wider, [](Range a, Range b) { return a.within(b); });
}

// Keeps a version only if it is clearly better than each that would serve in its place.
std::vector<Version> worthwhile(const WordRegion& loop, const std::vector<Guard>& heads,
                                const Plan& plan, Arithmetic arithmetic) {
  std::vector<Version> kept;
  std::vector<Guard> seen;
  for (Guard guard : heads) {
    for (auto [index, range] : llvm::enumerate(guard)) {
      if (arithmetic == Arithmetic::Words || loop.region.isCounter(index))
        range = meet(range, Range::word());
      if (plan.homes[loop.region.slot(index)].isArray)
        range = meet(range, {0, runtime::longestArray});
    }
    if (std::ranges::any_of(guard, &Range::isEmpty) || llvm::is_contained(seen, guard)) continue;
    Version version{seen.emplace_back(guard), appraise(loop.analyse(guard, plan, arithmetic))};
    const auto serves = [&](const Version& other) {
      return admitsAllOf(other.guard, guard) &&
             8 * version.appraisal.cost >= 7 * other.appraisal.cost;
    };
    if (std::ranges::none_of(kept, serves)) kept.insert(kept.begin(), std::move(version));
  }
  return kept;
}

// The most hopeful ones, and the one that takes the most.
std::vector<Guard> guardsOf(std::vector<Version> versions, std::size_t most) {
  std::erase_if(versions,
                [](const Version& version) { return version.appraisal.sideExits > mostSideExits; });
  std::vector<Guard> guards;
  for (const Version& version : versions) {
    if (guards.size() + 1 < most || &version == &versions.back()) guards.push_back(version.guard);
  }
  return guards;
}

void chooseGuards(WordRegion& loop, const std::vector<Guard>& heads, const Plan& plan,
                  bool isGenerous) {
  const Step& root = loop.region.root();
  const std::vector<Version> versions = worthwhile(loop, heads, plan, Arithmetic::Words);
  const bool isWideByNature = versions.empty() || versions.front().appraisal.hasWideConstant;
  std::size_t most = root.weight <= heavyWeight ? guesses.size() : 3;
  if (root.weight > largestFunction) most = 2;
  // In its slot, a value of two words takes much code.
  const bool isCheapToWiden = root.weight <= heavyWeight ||
                              (root.weight <= largestFunction && loop.region.size() <= mostUnspilt);
  const bool mayBeWide = !root.calls && plan.settings.limits.maxBits >= 128 &&
                         (isWideByNature || (isGenerous && isCheapToWiden));
  if (mayBeWide) {
    std::vector<Version> wide = worthwhile(loop, heads, plan, Arithmetic::TwoWords);
    // No value of two words is spilt, so each way out carries them all.
    std::erase_if(wide, [&](const Version& each) {
      return (!each.appraisal.isWide && !isWideByNature) ||
             each.appraisal.sideExits * loop.region.size() > mostSideExits * mostUnspilt;
    });
    const bool isHeavy =
        root.weight > heavyWeight || (!isWideByNature && versions.front().appraisal.hasElements);
    loop.wideGuards = guardsOf(wide, isHeavy ? (isWideByNature ? 2 : 1) : 3);
  }
  if (!isWideByNature || loop.wideGuards.empty()) loop.guards = guardsOf(versions, most);
}

}  // namespace

WordLoops chooseVersions(const Plan& plan, const WordProcedures& procedures) {
  if (!allowsWords(plan.settings)) return {};
  Finder finder(plan, procedures);
  finder.visit(plan.body, nullptr, false);
  finder.visit(plan.procedures, nullptr, false);
  WordLoops loops = std::move(finder.loops);
  std::size_t weight = 0;
  for (const auto& [step, loop] : loops) weight += step->weight;
  const bool isGenerous = weight <= generousWeight;
  std::map<const Step*, std::vector<Guard>> heads;
  for (const Range guess : guesses) {
    if (loops.empty() || (!isGenerous && guess != Range{} && guess != Range::naturals(31)))
      continue;
    for (auto& [step, head] : headsUnder(guess, plan, loops))
      heads[step].push_back(std::move(head));
  }
  for (auto& [step, loop] : loops) chooseGuards(loop, heads[step], plan, isGenerous);
  std::erase_if(loops, [](const auto& entry) {
    return entry.second.guards.empty() && entry.second.wideGuards.empty();
  });
  return loops;
}

}  // namespace imp::codegen
