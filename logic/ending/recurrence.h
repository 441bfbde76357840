// Runs that never end: a run reaches a state, and from there a set of states that no step leaves.
#pragma once

#include "logic/search/evidence.h"
#include "logic/smt/solver.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct Recurrence {
  Position loop;
  Witness witness;
  std::string states;  // The set at that loop, as a predicate; or empty, if IMP cannot say it.
};

// Where the runs to look at come from.
enum class Leads : std::uint8_t { Chance, Solver };

// The set has been checked, and the run replayed. With `usesLemmas`, Spacer looks for the set too.
std::optional<Recurrence> findRecurrence(Solver& solver, const Subject& subject, Leads leads,
                                         bool usesLemmas);

}  // namespace imp::logic
