// Shares the time among methods of which any may be slow, hang or crash. Each attempt is stopped
// when its slice of time ends, and the slices grow from round to round.
#pragma once

#include <functional>

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"

namespace imp::logic {

// A witness as the last two fields of a message.
Message withCounterexample(Message message, const Counterexample& counterexample);
// It comes after `others` fields, and has a value for each name.
Counterexample counterexampleIn(const Message& message, std::size_t others, const Names& names);

struct Method {
  std::function<void(Solver&)> attempt;
  // Asked before each attempt, with the number of the round from 0.
  std::function<bool(unsigned)> isWanted;
  double weight = 1;  // Of its slices, against the usual.
};

// A method is tried again until it returns with no query given up. The result says why the search
// ended, on the assumption that something is still open. `receive` throws a `std::logic_error` for
// a malformed message, which then counts as a failure of the solver.
SearchEnd runPortfolio(const std::vector<Method>& methods, const Budget& budget,
                       const std::function<void(const Message&)>& receive);

}  // namespace imp::logic
