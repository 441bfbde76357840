// The two cheap termination checks that equivalence needs, since equivalent programs must diverge
// on the same inputs. One shows that a loop is bounded, and the other that a particular run
// diverges. The full analysis for `imp verify` is in logic/termination.
#pragma once

#include "logic/search/replay.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// The loops that terminate from every state, because the difference between the two sides of a
// comparison in their condition is a ranking function.
std::set<Position> boundedLoops(Solver& solver, const Subject& subject);

// Whether the trial's run, once it meets its iteration limit, provably stays in loops for ever with
// no further input or output.
bool divergesSilently(Solver& solver, const Subject& subject, Trial trial);

}  // namespace imp::logic
