// The smaller things that a phrase might be replaced with, the boldest first.
#pragma once

#include "lang/program.h"

namespace imp {

std::vector<mpz_class> simplifications(const mpz_class& value);
// A variable may become its value in `state`.
std::vector<ArithPtr> simplifications(const ArithPtr& arith, const State& state);
std::vector<BoolPtr> simplifications(const BoolPtr& boolean);
std::vector<CommandPtr> simplifications(const CommandPtr& command);

// A procedure that no run can call loses its body, which leaves the program fit only for printing.
Program withoutUncalled(Program program);

// Without any `skip` that stands in a sequence.
CommandPtr withoutSkips(const CommandPtr& command);

// Having a position, it is written out after `else`, for implementations that need one.
inline CommandPtr writtenSkip() { return makeCommand(Skip{}, {1, 1}); }

}  // namespace imp
