// Does every run end?
#pragma once

#include "logic/search/evidence.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct Termination {
  Verdict verdict = Verdict::Unknown;
  std::map<Position, std::string> clauses =
      {};  // If proved: what was inferred, by loop or procedure.
  // If refuted:
  Position loop = {};
  Counterexample counterexample = {};
  std::string states = {};  // That the run stays in, at that loop; or empty.
};

// A proof takes it that the written invariants and contracts hold, and that the loops which
// `areBounded` are.
Termination decideTermination(const Subject& subject, const std::set<Position>& areBounded,
                              const Budget& budget);

}  // namespace imp::logic
