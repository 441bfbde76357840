// A specification may use a function's definition only where the function is known to end.
#pragma once

#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// The arguments that count, among those that a function's own `requires` allows.
enum class Domain : std::uint8_t { Integers, Naturals };

bool functionsEnd(Solver& solver, const Subject& subject, Domain domain);

// The definitions, and what a proof by one induction adds. The functions' own `ensures` come in
// only `withContracts`, as they may not be used to prove themselves.
std::vector<Definition> definitionsOf(Solver& solver, const Subject& subject, Domain domain,
                                      bool withContracts);

}  // namespace imp::logic
