// A loop or a procedure that has versions on words.
#pragma once

#include <map>
#include <set>

#include "codegen/analysis/analysis.h"
#include "codegen/analysis/liveness.h"

namespace imp::codegen {

// The range that each variable must be in, by the region's indices; [0, 0] for a dead one.
using Guard = std::vector<Range>;

struct WordRegion {
  WordRegion(const Step& root, const Step& outermost, const Plan& plan, const Readers& readers,
             std::set<Slot> ofCallees)
      : region(root),
        shared(std::move(ofCallees)),
        liveness(region, outermost, plan, readers, shared) {}

  bool isLiveAtHead(std::size_t index) const { return liveness.before(region.root())[index]; }
  Analysis analyse(const Guard& guard, const Plan& plan,
                   Arithmetic arithmetic = Arithmetic::Words) const {
    return {region, plan, arithmetic, guard, Range::word()};
  }

  Region region;
  std::set<Slot> shared;  // The globals that its calls may use. They are words when it is entered.
  Liveness liveness;
  std::vector<Guard> guards, wideGuards;  // One for each version, the most hopeful first.
};

// Words are within any number limit from here up.
inline bool allowsWords(const Settings& settings) { return settings.limits.maxBits >= 64; }

// Past this weight, a loop or a procedure would take too long to compile as one function.
inline constexpr std::size_t largestWordRegion = 12'000;
// With more than this in word loops, or in word procedures, there are few guesses, so that building
// stays quick.
inline constexpr std::size_t generousWeight = 12'000;

}  // namespace imp::codegen
