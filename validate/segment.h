// From one mark to the next ones, the IR must do what the source does, and establish what those
// marks claim.
#pragma once

#include "validate/start_state.h"

namespace imp::validate {

struct SegmentResult {
  // A refutation or a reason for doubt; or empty, if the piece is proved.
  std::string problem = {};
  bool isRefuted = false;
  std::map<std::string, std::string> state = {};  // In which it fails.
  std::set<const hints::CutPoint*> reached = {};
  bool isCutShort = false;  // So it may reach more.
  std::set<const hints::CutPoint*> stutters =
      {};  // Those that it reaches with no step of the source.
  // Those that it reaches with no barrier on the way, other than by going round a bounded loop.
  std::set<const hints::CutPoint*> withoutBarrier = {};
};

SegmentResult checkSegment(const SourceMachine& source, const Code& code, z3::solver& linear,
                           const SegmentStart& from);

}  // namespace imp::validate
