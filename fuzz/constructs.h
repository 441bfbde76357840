// What a program is made of, by name.
#pragma once

#include <set>

#include "lang/program.h"

namespace imp {

// As a summary counts them; "extended" is any beyond plain IMP.
// The whole list also has each value of each option.
std::set<std::string> constructsIn(const Program& program);
std::vector<std::string> allConstructs();

// Those of `generatorFeatures` that show in the text, without a run.
std::set<std::string> featuresIn(const Program& program);

}  // namespace imp
