// A portfolio scheduler. No single proof method suits every program, and any of them may be slow,
// hang or crash. The methods therefore take turns. Each attempt is stopped when its slice of time
// ends, and starts afresh in the next round with a longer slice and a larger solver budget.
#pragma once

#include <functional>

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"

namespace imp::logic {

// Appends a counterexample to a message, as two fields.
Message withCounterexample(Message message, const Counterexample& counterexample);
// Reads the counterexample that follows the first `others` fields. It must have a value for each
// name.
Counterexample counterexampleIn(const Message& message, std::size_t others, const Names& names);

struct Method {
  std::function<void(Solver&)> attempt;
  // Called before each attempt with the round's number, counted from 0. If it returns false, the
  // method is dropped.
  std::function<bool(unsigned)> isWanted;
  double weight = 1;  // Scales the length of this method's slices.
};

// A method is tried again until it finishes with no inconclusive query, fails, or is no longer
// wanted. The result says why the search ended, which matters only if something is still undecided.
// `receive` throws a `std::logic_error` for a malformed message, which then counts as a failure of
// the solver.
SearchEnd runPortfolio(const std::vector<Method>& methods, const Budget& budget,
                       const std::function<void(const Message&)>& receive);

}  // namespace imp::logic
