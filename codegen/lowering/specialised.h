// Produces the LLVM function for one version of a loop, a group or a procedure. It builds the MIR,
// optimises and verifies it, and lowers it statement by statement.
//
// The function loads its live variables from their slots on entry, and then works on untagged
// integers. Each register local is an `alloca`, which LLVM promotes to SSA form. A side exit stores
// the variables back, as its frame state says. unit.h gives the calling conventions.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerSpecialised(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
