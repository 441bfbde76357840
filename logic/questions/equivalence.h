// `imp equiv`: from every state and on every input, do two programs show the same labels, end in
// the same way, and after a normal end leave the same values? Specifications play no part.
#pragma once

#include <array>
#include <optional>

#include "lang/domain.h"
#include "logic/search/evidence.h"

namespace imp::logic {

struct ComparedProgram {
  const Program& program;
  Semantics semantics;
};

struct Equivalence {
  Verdict verdict = Verdict::Unknown;
  Names names;  // Of both programs; the witness is a state over them.
  std::optional<Difference> difference = {};
  std::string unmodelled = {};  // What kept the search from a proof, if that is known.
  SearchEnd end = SearchEnd::OutOfMethods;
};

// Two programs are compared on the states that both have.
Domain commonDomain(const Program& left, const Program& right);

// `compared` names the variables whose final values count; by default all those of either program.
Equivalence decideEquivalence(const ComparedProgram& left, const ComparedProgram& right,
                              const std::optional<std::vector<std::string>>& compared,
                              double seconds, const Runner& runner = inChildProcesses());

}  // namespace imp::logic
