// Why someone else's implementation fails on a reduced case, as far as experiments can tell.
#pragma once

#include "fuzz/finding.h"

namespace imp {

struct Cause {
  Traits needed;   // No program was seen to fail without one of these.
  Traits checked;  // Those of them whose removal was seen to make the failure go away.

  // The least ordinary of those checked, which later programs do without. Empty if there is none.
  std::string primary() const;
  // Whether a later failure with this cause is the earlier one again.
  bool repeats(const Cause& earlier) const;
};

Cause causeOf(const Finding& finding, const TimeLimit& limit);

}  // namespace imp
