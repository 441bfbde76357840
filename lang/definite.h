// Definite assignment analysis, which finds a variable that may be read before it is assigned.
//
// In `if b then x := 1; print x`, x is assigned on only one branch, so `print x` may read it while
// it is unset. The analysis is conservative: it does not evaluate conditions, and it does not count
// an assignment inside a loop or a `try` once that construct has ended.
#pragma once

#include "lang/program.h"

namespace imp {

// Returns the first variable of `unset` that the command may read before assigning it, if there is
// any. The bodies of called procedures are not analysed.
std::optional<Variable> firstPossiblyUnsetRead(const CommandPtr& command, std::set<Variable> unset);

}  // namespace imp
