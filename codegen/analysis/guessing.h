// What a guess about the inputs and initial values gives at the heads of loops.
#pragma once

#include "codegen/analysis/versions.h"

namespace imp::codegen {

// By the indices of each loop's region. A loop that no run reaches has none.
std::map<const Step*, Guard> headsUnder(Range guess, const Plan& plan, const WordLoops& loops);

}  // namespace imp::codegen
