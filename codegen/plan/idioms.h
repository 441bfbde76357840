// Textbook IMP has no `%`, so programs spell it out. Seen as a remainder, it has a known range and
// needs no checks.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

// If the expression is `a - q * b`, where q is `a / b` or a variable that the preceding steps left
// equal to it, gives that division.
const Expr* divisionBehind(const Expr& expr, const Steps& preceding);

}  // namespace imp::codegen
