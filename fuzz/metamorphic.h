// Metamorphic variants: other programs that must do the same on the same inputs.
#pragma once

#include "fuzz/generation/example.h"
#include "fuzz/generation/random.h"
#include "lang/options.h"

namespace imp {

// Renames bound variables, unrolls a loop, and changes branches that none of the inputs takes. The
// program ends on each input.
std::string variantOf(const Program& program, const Settings& settings,
                      const std::vector<Words>& inputs, Random& random);

}  // namespace imp
