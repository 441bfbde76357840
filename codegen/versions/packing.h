// Chooses how each array is packed. If the prediction says that an array only holds numbers in
// [0, 99], for example, each element takes one byte, and every load from it has that range.
//
// A store outside the chosen range is still correct, because the runtime then unpacks the array.
#pragma once

#include "codegen/analysis/prediction.h"

namespace imp::codegen {

// Sets each array's `packing`. An array that has been unpacked stays slow for the rest of its life,
// so the prediction should be the one that allows any input.
void choosePackings(Plan& plan, const Prediction& prediction);

}  // namespace imp::codegen
