// Effects inside expressions, for the small-step semantics. That semantics evaluates an expression
// in one go, except that a call or a `read()` needs steps of its own. `nextEffectOf` finds the
// leftmost such effect in a command, and replaces everything that is evaluated before it by its
// value. In a state where y is 2,
//
//   x := y + f(y * 3) + z   becomes   x := 2 + f(6) + z,   with the effect f(6).
#pragma once

#include "interp/big_step.h"

namespace imp {

// Whether the expression's outermost node is an effect, as opposed to having one in an operand.
bool isEffect(const Arith& arith);

struct NextEffect {
  CommandPtr command;
  // The call or read in `command`, with numerals as its arguments. It is null if `?:` or a
  // short-circuit operator has skipped every effect.
  ArithPtr effect;
  bool shortCircuitWouldSkip = false;

  // The command with `replacement` in place of the effect.
  CommandPtr with(const ArithPtr& replacement) const;
};

NextEffect nextEffectOf(const CommandPtr& command, const Evaluator& pure, bool shortCircuits);

}  // namespace imp
