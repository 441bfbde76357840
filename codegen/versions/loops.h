// Which specialised versions each loop gets. Most programs are run on small numbers, and knowing
// that would remove most checks. So the whole program is analysed once for each of a few
// speculations about its inputs, and the ranges that one gives at a loop's head become a guard: a
// test made before entering a version of the loop that is compiled for those ranges alone. A wrong
// speculation costs only time, because each version is analysed from its guard and nothing else.
#pragma once

#include "codegen/versions/procedures.h"

namespace imp::codegen {

using SpecialisedLoops = std::map<const Step*, Candidate>;
SpecialisedLoops chooseVersions(const Plan& plan, const SpecialisedProcedures& procedures,
                                const Speculations& speculations);

// A small program gets every version that may pay, and all its code is optimised. In a larger one,
// that would take several times as long as compiling the code that runs.
bool isSmallProgram(const Plan& plan);

}  // namespace imp::codegen
