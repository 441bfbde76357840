// Vacuity detection. Anything follows from an unsatisfiable premise, so a program with `requires x
// < 0 and x > 0` is proved whatever it does. That is almost always a mistake in the specification,
// and deserves a warning. The premises checked are each `requires` and `assume`, the left side of
// each `==>`, and that some run terminates normally.
#pragma once

#include <functional>

#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// Reports each premise that it can prove unsatisfiable, with the text of a warning.
void findVacuousPremises(Solver& solver, const Subject& subject,
                         const std::function<void(Position, const std::string&)>& report);

}  // namespace imp::logic
