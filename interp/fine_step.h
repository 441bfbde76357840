// The fine-step semantics, ⟨c, s⟩ ⇒ ⟨c′, s′⟩ or s′: expressions step too, from left to right, and a
// loop unfolds to an `if`. A run ends in a state alone or in ⟨err, s⟩.
#pragma once

#include "interp/machine.h"

namespace imp {

std::unique_ptr<Machine> startFineStep(const Program& program, const Settings& settings,
                                       State initial, World& world);

Outcome runFineStep(const Program& program, const Settings& settings, State initial, World& world);

}  // namespace imp
