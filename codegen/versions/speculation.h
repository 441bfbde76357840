// The two whole-program predictions that every optimised program gets: one for arbitrary inputs,
// and one for the usual case of natural numbers below 2^31. The first decides how arrays are
// packed. The second decides which arrays are expected to hold big numbers. Both are used to choose
// the versions of loops and procedures.
#pragma once

#include "codegen/analysis/prediction.h"

namespace imp::codegen {

struct Speculations {
  // Also sets `packing` and `mayHoldBig` for each array of the plan.
  explicit Speculations(Plan& plan);

  // For each array of the region, the predicted range of its elements, if that is usefully narrower
  // than its packing. The result is empty if there is no such array.
  static std::vector<Range> elementsIn(const Region& region, const Plan& plan,
                                       const Prediction& prediction);

  static constexpr Range usualInputs = Range::naturals(31);
  Prediction general;  // For any inputs.
  Prediction likely;   // For the usual ones.
};

}  // namespace imp::codegen
