// The denotational semantics. Each phrase is turned, once, into a function of the state that is
// built from the functions of its parts alone. A loop means the least fixed point of its Γ.
#pragma once

#include "interp/primitives.h"

namespace imp {

// The meaning on this state with every loop read as Γⁿ(⊥), and the procedures likewise, or nothing
// if that is ⊥.
std::optional<Outcome> approximate(const Program& program, const Settings& settings, State initial,
                                   World& world, std::uint64_t n);

// The meaning itself. Where that is ⊥, this does not return.
Outcome runDenotational(const Program& program, const Settings& settings, State initial,
                        World& world);

}  // namespace imp
