// A flow-insensitive side-effect and alias analysis of the procedures that are not inlined away.
//
// It finds the globals that a call may read or assign, which specialised code must keep in memory
// across calls. It also partitions the arrays into families, by uniting each array parameter with
// every array that is passed to it. Arrays in different families never alias.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

// Sets `isShared`, `isChangedByCalls` and `family` in the homes of the slots.
void findSharing(Plan& plan);

}  // namespace imp::codegen
