// A call of a procedure, once its arguments are in its frame.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

void lowerCall(Emitter& ir, const Step& step);

}  // namespace imp::codegen
