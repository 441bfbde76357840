// The chain of approximants of a program on one state: a line for each of Γ⁰(⊥), Γ¹(⊥), …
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
