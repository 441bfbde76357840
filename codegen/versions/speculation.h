// What a speculation about the range of the inputs and initial values gives at the heads of loops.
#pragma once

#include "codegen/versions/loops.h"

namespace imp::codegen {

// By the indices of each loop's region. A loop that no run reaches has none.
std::map<const Step*, Guard> headsUnder(Range inputs, const Plan& plan,
                                        const SpecialisedLoops& loops);

}  // namespace imp::codegen
