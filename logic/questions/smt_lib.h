// Writes a program's verification conditions as an SMT-LIB script, for `imp verify --smtlib`, so
// that any other solver can check them.
#pragma once

#include "logic/search/evidence.h"
#include "logic/syntax/obligations.h"

namespace imp::logic {

// The script has one query for each obligation, under a one-line comment from `describe`. The
// answer `unsat` means that the obligation follows from the written invariants. The queries include
// the laws of powers. They also include the definitions of the functions that specifications call,
// if those are proved to terminate within the budget.
std::string conditionsInSmtLib(const Program& program, const Semantics& semantics,
                               const Budget& budget,
                               const std::function<std::string(const Obligation&)>& describe);

}  // namespace imp::logic
