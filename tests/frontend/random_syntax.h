// Generates random syntax trees, including specifications, for the round-trip tests. The programs
// parse, but are not meant to be run: they may fail or loop forever.
#pragma once

#include "lang/program.h"

namespace imp::test {

// Plain IMP, or also text, procedures, arrays and abrupt ends.
enum class Reach : std::uint8_t { Plain, Whole };

// With no `names`, the variables have ordinary ones.
Program randomSyntax(std::uint64_t seed, std::vector<std::string> names = {},
                     Reach reach = Reach::Plain);

}  // namespace imp::test
