// Changes to a program's tree that know nothing of the compiler.
#pragma once

#include "fuzz/generation/random.h"
#include "lang/program.h"

namespace imp {

// Makes one change, and returns it in words; or nothing if the one that was drawn does not apply.
// Commands may be taken from the `donor`, and constants moved to the `boundaries`.
std::optional<std::string> mutate(Program& program, const Program& donor,
                                  const std::vector<mpz_class>& boundaries, Random& random);

}  // namespace imp
