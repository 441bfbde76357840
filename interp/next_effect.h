// Small steps evaluate an expression whole, but a call or a read is a step of its own. This takes a
// command as far as its first one: all that comes before it becomes a value.
#pragma once

#include "interp/big_step.h"

namespace imp {

// Whether the expression's outermost node is an effect, as opposed to having one in an operand.
bool isEffect(const Arith& arith);

struct NextEffect {
  CommandPtr command;
  ArithPtr
      effect;  // In `command`, with numerals as its arguments. Null if a condition passed it by.
  bool isNeedless = false;

  // The command with something else in the effect's place.
  CommandPtr with(const ArithPtr& replacement) const;
};

NextEffect nextEffectOf(const CommandPtr& command, const Evaluator& pure, bool shortCircuits);

}  // namespace imp
