// Random trees of every shape, specifications included. They are for reading, not for running.
#pragma once

#include "lang/program.h"

namespace imp::test {

// With no `names`, the variables have ordinary ones.
Program randomSyntax(std::uint64_t seed, std::vector<std::string> names = {});

}  // namespace imp::test
