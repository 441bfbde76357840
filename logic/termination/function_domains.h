// Makes it sound for specifications to call recursive procedures. The definition of `proc f(n) {
// return f(n) + 1 }` would be the axiom f(n) = f(n) + 1, from which anything follows. So the
// functions are first proved to terminate, for all integers or else for natural numbers, and their
// definitions are assumed only on that domain.
#pragma once

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// The arguments on which the functions are proved to terminate, among those that their own
// `requires` allow. Returns nothing if no proof was found in time.
std::optional<Domain> domainOfFunctions(const Subject& subject, const Budget& budget);

// The functions' defining equations, and for a function that computes a power, a lemma that says
// so. The functions' own `ensures` are included only `withContracts`, because they must not be used
// to prove themselves.
std::vector<Definition> definitionsOf(Solver& solver, const Subject& subject, Domain domain,
                                      bool withContracts);

// Whether the proof of this obligation may assume the functions' `ensures` without circularity.
bool mayUseFunctionContracts(const Obligation& obligation, const Subject& subject);

}  // namespace imp::logic
