// A specification may use a function's definition only where the function is known to end.
#pragma once

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// The arguments on which the functions are proved to end, among those that their own `requires`
// allow. Nothing, if there was no such proof in the time.
std::optional<Domain> domainOfFunctions(const Subject& subject, const Budget& budget);

// The definitions, and what a proof by one induction adds. The functions' own `ensures` come in
// only `withContracts`, as they may not be used to prove themselves.
std::vector<Definition> definitionsOf(Solver& solver, const Subject& subject, Domain domain,
                                      bool withContracts);

// Whether the proof of this claim may use them.
bool mayUseFunctionContracts(const Obligation& obligation, const Subject& subject);

}  // namespace imp::logic
