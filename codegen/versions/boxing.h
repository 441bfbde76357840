// Chooses the boxed version of an innermost loop, which runs when the loop's arrays hold big
// numbers. A boxed value stays in memory and may have any size. Counters and indices are still
// words in registers, and the runtime updates the elements in place:
//
//   p[k] := p[k] + p[k - j]   =>   check k and k - j; imp_add(&p[k], &p[k], &p[k - j])
//
// The runtime's operations are the ones that generic code uses, and all of a statement's guards run
// before them, so the results are the same and the statement can still be restarted.
#pragma once

#include "codegen/analysis/prediction.h"
#include "codegen/versions/candidate.h"

namespace imp::codegen {

// Nothing if no array of the loop is expected to hold big numbers, or if the loop cannot be boxed.
std::optional<Version> boxedVersionOf(const Candidate& loop, const Plan& plan,
                                      const Prediction& likely);

}  // namespace imp::codegen
