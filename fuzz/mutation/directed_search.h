// Directed mutation: a search for a mutant in which the optimiser keeps a rewrite that has become
// invalid. Each candidate costs only an optimiser's report, which is much cheaper than compiling
// and running it.
//
// Suppose that assigning to `m` at some place makes a rewrite disappear from the report. Then the
// rewrite depends on `m` there, and it should also disappear if the same assignment is hidden in a
// branch or a callee. A candidate in which the rewrite survives is the one worth running.
#pragma once

#include "codegen/report.h"
#include "fuzz/generation/generator.h"
#include "fuzz/generation/random.h"
#include "fuzz/mutation/invalidation.h"

namespace imp {

struct FuzzCase {
  GeneratedCase generated;
  std::string origin;  // "generated", "corpus", "mutated" or "disturbed".
  codegen::Report report;
};

using Reporter = std::function<codegen::Report(const GeneratedCase&)>;

struct DirectedMutants {
  // If the rewrite survived, these mutants differ in the value that they assign. Otherwise there is
  // one mutant, or none if no candidate terminates within the budget.
  std::vector<FuzzCase> mutants;
  // The route by which the assignment was hidden when the rewrite survived.
  std::optional<Route> survived = {};
};

// The `exhausted` routes are not tried. A mutant's first comment says what was changed.
DirectedMutants searchForMutants(const FuzzCase& parent, const codegen::Reliance& reliance,
                                 const std::set<Route>& exhausted, const Reporter& reportOn,
                                 Random& random);

// Like `searchForMutants`, but first moves an operand of the rewritten command into a temporary. A
// pass that looks through the temporary relies on its definition, so the mutant invalidates the
// definition or moves it after the use.
DirectedMutants searchThroughTemporary(const FuzzCase& parent, const codegen::Reliance& reliance,
                                       const std::set<Route>& exhausted, const Reporter& reportOn,
                                       Random& random);

}  // namespace imp
