// Runs that never end: a run reaches a state, and from there a set of states that no step leaves.
#pragma once

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct RecurrentSet {
  Position loop;
  Counterexample counterexample;
  std::string states;  // The set at that loop, as a predicate; or empty, if IMP cannot say it.
};

// Where the runs to look at come from.
enum class LassoSearch : std::uint8_t { Random, Solver };

// The set has been checked, and the run replayed. With `usesSpacer`, Spacer looks for the set too.
std::optional<RecurrentSet> findRecurrentSet(Solver& solver, const Subject& subject,
                                             LassoSearch search, bool usesSpacer);

}  // namespace imp::logic
