// The denotational semantics, as an interpreter. Each phrase is translated once to a C++ closure,
// its meaning, which is built only from the meanings of its parts. Running a program applies its
// meaning to the initial state. A loop means the least fixed point of a functional Γ:
//
//   ⟦while b do c⟧ = fix Γ,   where Γ f σ = if ⟦b⟧σ then f⊥ (⟦c⟧σ) else σ
//
// Each equation of docs/rules.md is one function in denotational.cpp.
#pragma once

#include "interp/primitives.h"

namespace imp {

// Applies the nth approximant of the program's meaning, in which every loop means Γⁿ(⊥) and calls
// nest at most n deep. Returns nothing if the result is ⊥.
std::optional<Outcome> approximate(const Program& program, const Settings& settings, State initial,
                                   World& world, std::uint64_t n);

// Applies the program's meaning to the state. If the result is ⊥, this function does not return.
Outcome runDenotational(const Program& program, const Settings& settings, State initial,
                        World& world);

}  // namespace imp
