// The `Oracle` that decides predicates with Z3. It lets `imp eval` and `imp denote` evaluate
// quantifiers.
#pragma once

#include "logic/search/evidence.h"
#include "logic/syntax/oracle.h"

namespace imp::logic {

// Each call of the oracle's `decide` has the whole budget.
std::unique_ptr<Oracle> solvingOracle(Budget budget);

}  // namespace imp::logic
