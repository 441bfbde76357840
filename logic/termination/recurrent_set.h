// Proves non-termination by finding a recurrent set: a set of states that some run reaches and that
// no step leaves. For example, `while x != 0 do x := x - 1` has the recurrent set x <= -1.
#pragma once

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct RecurrentSet {
  Position loop;
  Counterexample counterexample;
  // The recurrent set at that loop as a predicate, or empty if IMP cannot express it.
  std::string states;
};

// How to find runs that may not terminate: by random testing, or by asking the solver for a lasso.
enum class LassoSearch : std::uint8_t { Random, Solver };

// A set that is returned has been checked, and its run replayed. With `usesSpacer`, Spacer helps to
// infer the set.
std::optional<RecurrentSet> findRecurrentSet(Solver& solver, const Subject& subject,
                                             LassoSearch search, bool usesSpacer);

}  // namespace imp::logic
