// The reducer's transformations. Each function lists the replacements to try for one phrase, with
// the largest reduction first. For `if b then c1 else c2`, they are `skip`, `c1` and `c2`.
#pragma once

#include "lang/program.h"

namespace imp {

std::vector<mpz_class> simplifications(const mpz_class& value);
// A variable may become its value in `state`.
std::vector<ArithPtr> simplifications(const ArithPtr& arith, const State& state);
std::vector<BoolPtr> simplifications(const BoolPtr& boolean);
std::vector<CommandPtr> simplifications(const CommandPtr& command);

// Removes the body of each unreachable procedure. The result may be printed, but not run.
Program withoutUncalled(Program program);

// Removes every `skip` that is part of a sequence.
CommandPtr withoutSkips(const CommandPtr& command);

// A `skip` with a source position. The printer omits `else skip` unless the `skip` has a position,
// and some implementations require the `else`.
inline CommandPtr writtenSkip() { return makeCommand(Skip{}, {1, 1}); }

}  // namespace imp
