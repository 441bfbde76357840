// Linear, lexicographic and multi-phase measures, by Farkas' lemma.
#pragma once

#include "logic/smt/system.h"

namespace imp::logic {

// For each location, as many terms as for any other. Along each edge they must fall, as `falls`
// says.
using Measures = std::vector<Terms>;

// A proposal, given that the facts hold.
std::optional<Measures> findMeasures(Solver& solver, const System& system, const Facts& facts);

// The system, failing wherever the measures do not fall. If that is safe, it has no endless path.
System failingUnlessFalling(System system, const Measures& measures);

}  // namespace imp::logic
