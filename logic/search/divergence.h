// The little about termination that equivalence needs, with no help from the user.
#pragma once

#include "logic/search/replay.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

// The loops that cannot go round for ever from any state, because the two sides of a comparison
// in their condition come closer each time.
std::set<Position> boundedLoops(Solver& solver, const Subject& subject);

// Whether the trial's run, once it meets its iteration limit, provably stays in loops for ever and
// shows no further label.
bool divergesSilently(Solver& solver, const Subject& subject, Trial trial);

}  // namespace imp::logic
