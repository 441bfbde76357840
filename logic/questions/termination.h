// Decides whether every run of a program terminates. A portfolio alternates between searching for
// ranking functions, which prove termination, and searching for a recurrent set, which refutes it.
// It also tries unrolling, which proves termination if every run is short.
#pragma once

#include "logic/search/evidence.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct Termination {
  Verdict verdict = Verdict::Unknown;
  // If proved: the inferred clauses as text, by the position of the loop or procedure.
  std::map<Position, std::string> clauses = {};
  // If refuted:
  Position loop = {};
  Counterexample counterexample = {};
  std::string states = {};  // The recurrent set at that loop, as text; or empty.
};

// A proof assumes that the written invariants and contracts hold, and that the loops in
// `areBounded` terminate.
Termination decideTermination(const Subject& subject, const std::set<Position>& areBounded,
                              const Budget& budget);

}  // namespace imp::logic
