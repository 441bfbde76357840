// Loops whose variables are polynomials in the number of iterations, as sums and counts are.
#pragma once

#include "codegen/plan/plan_builder.h"

namespace imp::codegen {

// If this is the body of one, adds steps that do at once all but the last of the iterations that
// are sure to pass their tests. The loop follows and does the rest, so it ends, or stops, as it
// would have. Returns the slot that counts those iterations.
std::optional<Slot> skipAhead(const Steps& body, const Limits& limits, PlanBuilder& make,
                              Steps& out);

}  // namespace imp::codegen
