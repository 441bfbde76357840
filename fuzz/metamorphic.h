// Metamorphic testing: makes a variant of a program that must behave the same on the given inputs,
// but that the compiler treats differently. The variant has its bound variables renamed and one
// loop unrolled once. It also has new code in branches that none of the inputs takes, which is
// known as equivalence modulo inputs.
#pragma once

#include "fuzz/generation/example.h"
#include "fuzz/generation/random.h"
#include "lang/options.h"

namespace imp {

// Returns the variant's source. The program must terminate on each of the inputs.
std::string variantOf(const Program& program, const Settings& settings,
                      const std::vector<Words>& inputs, Random& random);

}  // namespace imp
