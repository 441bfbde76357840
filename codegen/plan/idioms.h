// Recognises a remainder that is written with a division. Textbook IMP has no `%`, so programs
// write
//
//   a - a / b * b                =>   a % b
//   q := a / b; r := a - q * b   =>   q := a / b; r := a % b
//
// The two forms are equal because the remainder is defined by this equation, for every way of
// rounding. As a remainder, the expression has a small range and needs no overflow checks.
#pragma once

#include "codegen/plan/plan.h"

namespace imp::codegen {

// If the expression is `a - q * b`, where `q` is `a / b` or a variable that the preceding steps
// left equal to it, returns that division. Otherwise returns null.
const Expr* divisionBehind(const Expr& expr, const Steps& preceding);

}  // namespace imp::codegen
