// The fine-step semantics: a small-step semantics in which expressions also take steps, from left
// to right. Each variable look-up and each operator is one transition:
//
//   ⟨x := y + 1, s⟩ ⇒ ⟨x := 2 + 1, s⟩ ⇒ ⟨x := 3, s⟩ ⇒ s[x ↦ 3]
//
// A loop unfolds to an `if`. A run ends in a state with no command, or in ⟨err, s⟩.
#pragma once

#include "interp/machine.h"

namespace imp {

std::unique_ptr<Machine> startFineStep(const Program& program, const Settings& settings,
                                       State initial, World& world);

Outcome runFineStep(const Program& program, const Settings& settings, State initial, World& world);

}  // namespace imp
