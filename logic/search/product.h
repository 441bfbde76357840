// Reduces equivalence to safety, by building a product program: one transition system that runs
// both programs side by side, and fails where their behaviours differ. An invariant of the product,
// such as "x has the same value on both sides", then proves equivalence without saying what either
// program computes.
#pragma once

#include "logic/smt/transition_system.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// How the steps of the two programs are paired. Every alignment is sound, but a suitable one makes
// the invariants simple.
enum class Alignment : std::uint8_t {
  Lockstep,
  CatchUp,  // A side runs ahead when that makes the states equal, as after unfolding a loop.
};

// The two subjects must share one table of names.
TransitionSystem productProgramOf(Solver& solver, const Subject& left, const Subject& right,
                                  const std::set<Variable>& compared, Alignment alignment);

}  // namespace imp::logic
