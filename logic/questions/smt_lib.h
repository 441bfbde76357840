// Verification conditions for any other solver to check.
#pragma once

#include "logic/search/evidence.h"
#include "logic/syntax/claims.h"

namespace imp::logic {

// One query for each claim, under a comment of one line that describes it. The answer `unsat` means
// that the claim follows from the written invariants. It includes the laws of powers and, if the
// functions that specifications call are proved to end within `seconds`, their definitions.
std::string conditionsInSmtLib(const Program& program, const Semantics& semantics,
                               const Budget& budget,
                               const std::function<std::string(const Obligation&)>& describe);

}  // namespace imp::logic
