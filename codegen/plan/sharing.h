// What the procedures that are called share with their callers: globals, and the arrays that are
// lent to them.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

// Sets `isShared`, `isChangedByCalls` and `family` in the homes of the slots.
void findSharing(Plan& plan);

}  // namespace imp::codegen
