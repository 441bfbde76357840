// The small-step semantics, (c, σ) ⇝ (c′, σ′): commands step and expressions are evaluated whole.
// A run ends in (skip, σ) or in (err, σ).
#pragma once

#include "interp/machine.h"

namespace imp {

std::unique_ptr<Machine> startSmallStep(const Program& program, const Settings& settings,
                                        State initial, World& world);

Outcome runSmallStep(const Program& program, const Settings& settings, State initial, World& world);

}  // namespace imp
