// Does every run end?
#pragma once

#include "logic/search/evidence.h"
#include "logic/syntax/subject.h"

namespace imp::logic {

struct Ending {
  Verdict verdict = Verdict::Unknown;
  std::map<Position, std::string> clauses =
      {};  // If proved: what was inferred, by loop or procedure.
  // If refuted:
  Position loop = {};
  Witness witness = {};
  std::string states = {};  // That the run stays in, at that loop; or empty.
};

// A proof takes it that the written invariants and contracts hold, and that the loops which
// `areBounded` are.
Ending decideEnding(const Subject& subject, const std::set<Position>& areBounded,
                    const Budget& budget);

}  // namespace imp::logic
