// The tree holds sequences flat. A course's rules see `{ c0; c1 }; c2` as it was written.
#pragma once

#include "lang/program.h"

namespace imp {

// Only for the semantics that are shown, and for showing the tree itself.
Program withNesting(Program program);

}  // namespace imp
