// Which word versions each loop gets. Most programs are run on small natural numbers, and knowing
// that would remove most checks. So the whole program is analysed once for each of a few guesses
// about its inputs, and the ranges that a guess gives at a loop's head become a guard: a test made
// before entering a version of the loop that is compiled for those ranges alone. A wrong guess
// costs only time, because each version is analysed from its guard and from nothing else.
#pragma once

#include <map>

#include "codegen/analysis/analysis.h"
#include "codegen/analysis/liveness.h"

namespace imp::codegen {

// The range that each variable must be in, by the region's indices; [0, 0] for a dead one.
using Guard = std::vector<Range>;

struct WordLoop {
  WordLoop(const Step& loop, const Step& outermost, const Plan& plan, const Readers& readers)
      : region(loop), liveness(region, outermost, plan, readers) {}

  bool isLiveAtHead(std::size_t index) const { return liveness.before(region.root())[index]; }
  Analysis analyse(const Guard& guard, const Plan& plan) const {
    return {region, plan, Arithmetic::Words, guard, Range::word()};
  }

  Region region;
  Liveness liveness;
  std::vector<Guard> guards;  // One for each version, the most hopeful first.
};

using WordLoops = std::map<const Step*, WordLoop>;
WordLoops chooseVersions(const Plan& plan);

// Words are within any number limit from here up.
inline bool allowsWords(const Settings& settings) { return settings.limits.maxBits >= 64; }

}  // namespace imp::codegen
