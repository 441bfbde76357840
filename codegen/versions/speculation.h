// The predictions that every program gets, and what follows from them for its arrays.
#pragma once

#include "codegen/analysis/prediction.h"

namespace imp::codegen {

struct Speculations {
  // It also sets the `packing` and `mayHoldBig` of each array.
  explicit Speculations(Plan& plan);

  // What the prediction expects of each array's elements, where its packing does not say as much.
  // It is empty if there is no such array.
  static std::vector<Range> elementsIn(const Region& region, const Plan& plan,
                                       const Prediction& prediction);

  static constexpr Range usualInputs = Range::naturals(31);
  Prediction general;  // For any inputs.
  Prediction likely;   // For the usual ones.
};

}  // namespace imp::codegen
