// What comes with a verdict: the evidence for a refutation, or how long a search had and why it
// ended.
#pragma once

#include <array>
#include <limits>
#include <string>
#include <vector>

#include "lang/verdict.h"
#include "logic/search/attempts.h"

namespace imp::logic {

// All that a run depends on.
struct Counterexample {
  State initial;
  std::vector<std::string> input;
  std::vector<std::string> repeated = {};  // Further input, again and again for ever.
};

struct Difference {
  std::array<std::string, 2> behaviours;  // What each program does, as in "prints 5".
  Counterexample counterexample;
};

// How long a search may go on.
struct Budget {
  double seconds;  // By the clock.
  Runner runner;
  double processorSeconds = std::numeric_limits<double>::infinity();  // Of all attempts together.
};

// Why a search ended with something left open.
enum class SearchEnd : std::uint8_t { OutOfMethods, OutOfTime, SolverFailed };

}  // namespace imp::logic
