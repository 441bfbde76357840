// The prover's entry point for `imp equiv`. Two programs are equivalent if, from every state and on
// every input, they have the same trace of input and output, terminate in the same way, and leave
// the same values after normal termination. Specifications play no part.
//
// A portfolio alternates between searching for a run on which they differ
// (logic/search/difference.h) and proving their product program safe (logic/search/product.h).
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
  Names names;  // Of both programs. A counterexample's state is over these names.
  std::optional<Difference> difference = {};
  std::string unmodelled = {};  // What kept the search from a proof, if that is known.
  SearchEnd end = SearchEnd::OutOfMethods;
};

// The domain on which two programs are compared: the naturals if either program uses them.
Domain commonDomain(const Program& left, const Program& right);

// `compared` names the variables whose final values count; by default all those of either program.
Equivalence decideEquivalence(const ComparedProgram& left, const ComparedProgram& right,
                              const std::optional<std::vector<std::string>>& compared,
                              double seconds, const Runner& runner = inChildProcesses());

}  // namespace imp::logic
