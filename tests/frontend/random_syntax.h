// Random trees of every shape, specifications included. They are for reading, not for running.
#pragma once

#include "lang/program.h"

namespace imp::test {

Program randomSyntax(std::uint64_t seed);

}  // namespace imp::test
