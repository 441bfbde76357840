// A candidate is a loop or a procedure that gets specialised code. It holds the chosen versions,
// and the analyses that they all share. The MIR of a version is not stored: `build` creates it when
// the cost model or lowering needs it.
#pragma once

#include <map>
#include <set>

#include "codegen/mir/builder.h"

namespace imp::codegen {

using mir::Version;

struct Candidate {
  Candidate(const Step& root, const Step& outermost, const Plan& plan, const Readers& readers,
            std::set<Slot> ofCallees)
      : region(root),
        shared(std::move(ofCallees)),
        liveness(region, outermost, plan, readers, shared) {}

  bool isLiveAtHead(std::size_t index) const { return liveness.before(region.root())[index]; }
  bool has(mir::Arithmetic arithmetic) const {
    return std::ranges::count(versions, arithmetic, &Version::arithmetic) > 0;
  }
  mir::Function build(const Version& version, const Plan& plan) const {
    return mir::build(plan, region, &liveness, version);
  }

  Region region;
  std::set<Slot> shared;  // The globals that its calls may use. They must be words on entry.
  Liveness liveness;
  // In order: single-word, two-word and boxed, with the most speculative of each kind first.
  std::vector<Version> versions;
};

// The MIR of a group or a single expression, whose variables stay in their slots and may hold any
// words.
inline mir::Function buildOnSlots(const Region& region, const Plan& plan) {
  return mir::build(plan, region, nullptr,
                    {mir::Arithmetic::Words, std::vector(region.size(), Range::word())});
}

// Specialised code does not check the number limit, so every word must be within that limit.
inline bool isSpecialisable(const Settings& settings) { return settings.limits.maxBits >= 64; }

}  // namespace imp::codegen
