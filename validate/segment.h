// The proof of one segment: the code from one cut point to the cut points that follow it.
//
// The proof starts from any state that satisfies the cut point's invariant. For each path through
// the IR, the source takes the corresponding step. The two must have the same trace and arrive at
// corresponding places, and the invariant there must hold. The source usually takes one step. It
// takes none if the IR only stutters, as when it passes a guard or deoptimises, and several if the
// IR has turned a small `if` into a `select`.
#pragma once

#include "validate/start_state.h"

namespace imp::validate {

struct SegmentResult {
  // Why the segment is refuted or unknown; or empty, if it is proved.
  std::string problem = {};
  bool isRefuted = false;
  std::map<std::string, std::string> state = {};  // The counterexample.
  std::set<const hints::CutPoint*> reached = {};
  bool isCutShort = false;  // The proof ended early, so `reached` may be incomplete.
  // The cut points that are reached with no step of the source.
  std::set<const hints::CutPoint*> stutters = {};
  // The cut points that are reached without passing a barrier, other than by the back edge of a
  // loop with a bounded trip count.
  std::set<const hints::CutPoint*> withoutBarrier = {};
};

SegmentResult checkSegment(const SourceMachine& source, const Code& code, z3::solver& linear,
                           const SegmentStart& from);

}  // namespace imp::validate
