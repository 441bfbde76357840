// Interprocedural side-effect (mod/ref) analysis. It finds what a call of each procedure may change
// or use, including through the procedures that it calls in turn. When the prover replaces a call
// by the procedure's contract, it forgets the values of just the variables that the call may
// change.
#pragma once

#include "lang/program.h"

namespace imp::logic {

// The sets may also hold other locals, but only globals and the procedure's own parameters matter
// to a caller.
struct Effects {
  std::set<Variable> changed;
  std::set<Variable> resized;  // Arrays that are assigned whole.
  std::set<Variable> used;     // The globals that the procedure's code or specifications mention.
  std::set<std::uint32_t> callees;
  bool halts = false;

  bool operator==(const Effects&) const = default;
};

std::vector<Effects> effectsOf(const Program& program);

}  // namespace imp::logic
