// The search for a disturbance that the optimiser overlooks. It costs a report for each candidate,
// which is a small part of compiling and running one.
//
// If assigning to `m` just here makes the optimiser give up a rewrite, then the rewrite does rely
// on `m` here. It should give up too if the same assignment is on a branch or in a callee. A
// candidate in which it does not is the one to run.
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
  // If the rewrite has survived, these have different values. Otherwise there is one, or none if no
  // candidate ends within the budget.
  std::vector<FuzzCase> mutants;
  std::optional<Route> survived = {};
};

// The routes in `exhausted` are not tried. A mutant's first comment says what was changed.
DirectedMutants searchForMutants(const FuzzCase& parent, const codegen::Reliance& reliance,
                                 const std::set<Route>& exhausted, const Reporter& reportOn,
                                 Random& random);

// The same, after an operand of the use has been given a name. A pass that looks through the name
// relies on its definition, so that is what is disturbed, or else moved after the use.
DirectedMutants searchThroughTemporary(const FuzzCase& parent, const codegen::Reliance& reliance,
                                       const std::set<Route>& exhausted, const Reporter& reportOn,
                                       Random& random);

}  // namespace imp
