// What a guess about the inputs and initial values gives at the heads of loops, and at calls.
#pragma once

#include "codegen/analysis/versions.h"

namespace imp::codegen {

// By the indices of each loop's region. A loop that no run reaches has none.
std::map<const Step*, Guard> headsUnder(Range guess, const Plan& plan, const WordLoops& loops);

// By the parameters that get them. One that no call reaches has none.
std::map<Slot, Range> argumentsUnder(Range guess, const Plan& plan);

}  // namespace imp::codegen
