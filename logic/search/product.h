// Two programs run side by side as one system, which is safe only if they are equivalent.
#pragma once

#include "logic/smt/transition_system.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// Any schedule is sound. The right one makes the invariants simple.
enum class Alignment : std::uint8_t {
  Lockstep,
  CatchUp,  // A side runs ahead when that makes the states equal, as after unfolding a loop.
};

// The subjects have the same names.
TransitionSystem productProgramOf(Solver& solver, const Subject& left, const Subject& right,
                                  const std::set<Variable>& compared, Alignment alignment);

}  // namespace imp::logic
