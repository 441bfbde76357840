// Shows the Kleene chain Γ⁰(⊥), Γ¹(⊥), … whose limit is a program's denotation, applied to one
// initial state. This is the default output of `imp denote`. Each approximant is computed by a
// separate run of the denotational interpreter. Consecutive approximants that are ⊥ after the same
// output share a line.
#pragma once

#include "view/format.h"

namespace imp {

// Without a last one, the chain is shown until it leaves ⊥, but no further than this.
inline constexpr std::uint64_t defaultLastApproximant = 100;

// Every approximant is given the same input, which is taken from `world` as it is needed. Returns
// why the last one stopped, if it did. A program that repeats nothing has its meaning in one line.
std::optional<Stop> writeChain(const Program& program, const Settings& settings,
                               const State& initial, World& world,
                               std::optional<std::uint64_t> last, const Course& course,
                               const Sink& sink);

}  // namespace imp
