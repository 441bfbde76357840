// Loop acceleration. If every variable of a loop is a polynomial in the number of iterations, as
// sums and counters are, then many iterations can be replaced by one evaluation of those
// polynomials. For example, k iterations of
//
//   while i < n do { s := s + i; i := i + 1 }
//
// add k * i + k * (k - 1) / 2 to s, and k to i. The loop itself stays in place after the closed
// form and runs the last iterations, so it terminates, or stops with an error, exactly as it would
// have.
#pragma once

#include "codegen/plan/plan_builder.h"

namespace imp::codegen {

// If the loop with this body has a closed form, appends statements that perform at once all but the
// last of the iterations that are sure to pass their tests. The caller appends the loop itself
// afterwards. Returns the slot that counts those iterations.
std::optional<Slot> accelerateLoop(const Steps& body, const Limits& limits, PlanBuilder& make,
                                   Steps& out);

}  // namespace imp::codegen
