// The small-step (structural operational) semantics, as an interpreter. A transition rewrites a
// command and a state, and evaluates any expression in one go:
//
//   (x := y + 1; c, σ) ⇝ (skip; c, σ[x ↦ σ(y) + 1]) ⇝ (c, σ[x ↦ σ(y) + 1])
//
// A run ends in (skip, σ) or in (err, σ). The rules for each kind of command are one overload of
// `reduce` in small_step.cpp.
#pragma once

#include "interp/machine.h"

namespace imp {

std::unique_ptr<Machine> startSmallStep(const Program& program, const Settings& settings,
                                        State initial, World& world);

Outcome runSmallStep(const Program& program, const Settings& settings, State initial, World& world);

}  // namespace imp
