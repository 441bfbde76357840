// The version of an innermost loop for when its arrays hold big numbers. Counters and indices are
// words in registers, and the runtime works on the elements where they are:
//
//   p[k] := p[k] + p[k - j]   =>   check k and k - j; imp_add(&p[k], &p[k], &p[k - j])
#pragma once

#include "codegen/analysis/prediction.h"
#include "codegen/versions/candidate.h"

namespace imp::codegen {

// Nothing if no array of the loop is expected to hold big numbers, or if the loop cannot be boxed.
std::optional<Version> boxedVersionOf(const Candidate& loop, const Plan& plan,
                                      const Prediction& likely);

}  // namespace imp::codegen
