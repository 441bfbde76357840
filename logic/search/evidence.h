// The types that the prover's searches share with their callers: the counterexample that comes with
// a refutation, the time budget of a search, and the reason why a search ended without an answer.
// This header does not include Z3.
#pragma once

#include <array>
#include <limits>
#include <string>
#include <vector>

#include "lang/verdict.h"
#include "logic/search/attempts.h"

namespace imp::logic {

// The initial state and the input, which together determine a run.
struct Counterexample {
  State initial;
  std::vector<std::string> input;
  std::vector<std::string> repeated = {};  // Input that follows `input`, repeated for ever.
};

struct Difference {
  std::array<std::string, 2> behaviours;  // What each program does, as in "prints 5".
  Counterexample counterexample;
};

// How long a search may go on.
struct Budget {
  double seconds;  // Wall-clock time.
  Runner runner;
  double processorSeconds = std::numeric_limits<double>::infinity();  // Of all attempts together.
};

// Why a search ended before it had decided everything.
enum class SearchEnd : std::uint8_t { OutOfMethods, OutOfTime, SolverFailed };

}  // namespace imp::logic
