// Which word versions each loop gets. Most programs are run on small numbers, and knowing
// that would remove most checks. So the whole program is analysed once for each of a few guesses
// about its inputs, and the ranges that a guess gives at a loop's head become a guard: a test made
// before entering a version of the loop that is compiled for those ranges alone. A wrong guess
// costs only time, because each version is analysed from its guard and from nothing else.
#pragma once

#include "codegen/analysis/word_procedures.h"

namespace imp::codegen {

using WordLoops = std::map<const Step*, WordRegion>;
WordLoops chooseVersions(const Plan& plan, const WordProcedures& procedures);

}  // namespace imp::codegen
