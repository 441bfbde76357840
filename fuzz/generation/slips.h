// Near misses of any shape. The compiler's rules each fit a shape exactly, so a fault in a side
// condition shows on a program that differs from the shape in one place.
#pragma once

#include <string>

#include "fuzz/generation/random.h"

namespace imp {

// The text with another operator, relation, numeral or variable, or with one more command.
std::string withSlip(std::string text, Random& random);

}  // namespace imp
