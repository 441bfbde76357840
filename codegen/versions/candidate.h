// A loop or a procedure that has specialised versions.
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
  std::set<Slot> shared;  // The globals that its calls may use. They are words when it is entered.
  Liveness liveness;
  std::vector<Version> versions;  // Those on one word first, and the most speculative first.
};

// A group or an expression, whose variables stay in their slots and may be any words.
inline mir::Function buildOnSlots(const Region& region, const Plan& plan) {
  return mir::build(plan, region, nullptr,
                    {mir::Arithmetic::Words, std::vector(region.size(), Range::word())});
}

// Words are within any number limit from here up.
inline bool isSpecialisable(const Settings& settings) { return settings.limits.maxBits >= 64; }

}  // namespace imp::codegen
