// The options for developers, as words of a command line and at random.
#pragma once

#include <functional>

#include "codegen/compiler.h"

namespace imp {

// Each after a space. Empty for the usual tuning.
std::string flagsOf(const codegen::Tuning& tuning);

// Low thresholds, some passes disabled, and forced side exits. `below(n)` draws from [0, n).
codegen::Tuning randomTuning(const std::function<std::uint64_t(std::uint64_t)>& below);

}  // namespace imp
