// Anything follows from a premise that no state satisfies, so a proof from one says nothing.
#pragma once

#include <functional>

#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// Reports each such premise that it can find, with a sentence about it.
void findVacuousPremises(Solver& solver, const Subject& subject,
                         const std::function<void(Position, const std::string&)>& report);

}  // namespace imp::logic
