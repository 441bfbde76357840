// Restores the nesting of sequences. The parser flattens `{ c0; c1 }; c2` into one sequence of
// three commands. Some courses treat `;` as a binary operator, so their traces and derivation trees
// depend on the grouping that was written. `withNesting` rebuilds that grouping from
// `Program::blocks`.
#pragma once

#include "lang/program.h"

namespace imp {

// Use the result only to show a trace, a derivation or the tree. Other code expects flat sequences.
Program withNesting(Program program);

}  // namespace imp
