// Root-cause analysis for a third-party implementation. Given a reduced finding, it works out which
// traits (fuzz/foreign/implementation.h) the failure depends on, by running variants of the program
// that lack them. If `c := a / b` fails and the same program without `/` passes, the cause is `/`.
//
// The campaign uses the cause to deduplicate findings, and to keep later programs away from a known
// bug.
#pragma once

#include "fuzz/finding.h"

namespace imp {

struct Cause {
  Traits needed;   // The traits that the failure appears to need.
  Traits checked;  // The needed traits for which a variant without the trait was run, and passed.

  // The most suspicious checked trait, which later programs avoid. Empty if there is none.
  std::string primary() const;
  // Whether a failure with this cause is a duplicate of the earlier one.
  bool repeats(const Cause& earlier) const;
};

Cause causeOf(const Finding& finding, const TimeLimit& limit);

}  // namespace imp
