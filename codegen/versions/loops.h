// Loop versioning: chooses the specialised versions of each loop.
//
// Most programs run on small numbers, and knowing that would remove most checks. So the whole
// program is analysed under each of a few speculations about its inputs, such as "natural numbers
// below 2^31". The ranges that a speculation implies at a loop's head become the guard of one
// version:
//
//   if 0 <= i, n < 2^31     run the version with 32-bit variables and no checks
//   else if i, n are words  run the version with 64-bit variables
//   else                    run generic code
//
// The cost model drops a version that is not clearly faster than a more general one. A wrong
// speculation costs only time, because each version is analysed afresh from its guard alone.
#pragma once

#include "codegen/versions/procedures.h"

namespace imp::codegen {

using SpecialisedLoops = std::map<const Step*, Candidate>;
SpecialisedLoops chooseVersions(const Plan& plan, const SpecialisedProcedures& procedures,
                                const Speculations& speculations);

// A small program gets every version that may pay off, and all its code is optimised. For a larger
// program, that would take several times as long as compiling only the code that runs.
bool isSmallProgram(const Plan& plan);

}  // namespace imp::codegen
