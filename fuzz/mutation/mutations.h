// Random mutations of a syntax tree, such as changing an operator, moving a constant to a boundary
// value, or splicing in a command from another program. Unlike the directed mutations of
// invalidation.h, they use no knowledge of particular rewrites. A table at the end of mutations.cpp
// lists them with their weights.
#pragma once

#include "fuzz/generation/random.h"
#include "lang/program.h"

namespace imp {

// Applies one random mutation and returns its description, or nothing if the mutation that was
// drawn does not apply. Commands may be spliced in from `donor`, and constants moved to the
// `boundaries`.
std::optional<std::string> mutate(Program& program, const Program& donor,
                                  const std::vector<mpz_class>& boundaries, Random& random);

}  // namespace imp
