// Lets the fuzzer vary the optimiser's settings (`codegen::Tuning`). `randomTuning` draws settings
// that reach rarely used paths of the compiler, and `flagsOf` writes them as command-line options,
// so that a finding can be reproduced.
#pragma once

#include <functional>

#include "codegen/compiler.h"

namespace imp {

// The options that select this tuning, each after a space. Empty for the default tuning.
std::string flagsOf(const codegen::Tuning& tuning);

// Low thresholds, some passes disabled, and forced side exits. `below(n)` draws from [0, n).
codegen::Tuning randomTuning(const std::function<std::uint64_t(std::uint64_t)>& below);

}  // namespace imp
