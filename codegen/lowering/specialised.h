// A function of MIR to LLVM IR: a version of a loop, a group or a procedure. Its locals are plain
// integers. A side exit puts them back in their slots, as its frame state says.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerSpecialised(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
