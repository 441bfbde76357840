// Why someone else's implementation fails on a reduced case, as far as experiments can tell.
#pragma once

#include "fuzz/finding.h"

namespace imp {

struct Cause {
  Traits needed;  // The failure goes away without any one of them.

  // The least ordinary of them, which later programs do without. Empty if there is none.
  std::string chief() const;
  // Whether a later failure with this cause is the earlier one again.
  bool repeats(const Cause& earlier) const;
};

Cause causeOf(const Finding& finding, double timeoutSeconds);

}  // namespace imp
