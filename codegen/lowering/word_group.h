// The word version of a group in a loop that is too large for one of its own. Tags are tested once,
// and the variables stay in their slots. So a step that cannot be done on words has nothing to
// store, and only tells the caller where to carry on.
#pragma once

#include "codegen/lowering/emitter.h"

namespace imp::codegen {

bool hasWordVersion(const Step& group, const Compilation& compilation);
void lowerWordGroup(Emitter& emitter, const Unit& unit);

}  // namespace imp::codegen
