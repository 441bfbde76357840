// What comes with a verdict: the evidence for a refutation, or why a search ended.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "lang/verdict.h"

namespace imp::logic {

// All that a run depends on.
struct Witness {
  State initial;
  std::vector<std::string> input;
  std::vector<std::string> repeated = {};  // Further input, again and again for ever.
};

struct Difference {
  std::array<std::string, 2> behaviours;  // What each program does, as in "prints 5".
  Witness witness;
};

// Why a search ended with something left open.
enum class SearchEnd : std::uint8_t { OutOfMethods, OutOfTime, SolverFailed };

}  // namespace imp::logic
