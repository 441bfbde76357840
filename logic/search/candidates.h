// Generates candidate invariants from the variables, comparisons and constants that a transition
// system mentions. For example, the test `i < n` suggests i <= n and i <= n + 1, among others. Most
// candidates are false, and houdini.h eliminates those.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// What a system mentions. Each list is in the order of first mention.
struct Vocabulary {
  explicit Vocabulary(const TransitionSystem& system);

  Terms variables;    // The variables that some edge tests or changes.
  Terms comparisons;  // The comparisons that mention only the system's variables.
  std::vector<mpz_class> constants;
};

// For each comparison of a with b, the candidates a <= b, a >= b, a < b, a > b, a <= b + 1,
// a >= b - 1 and a != b.
Terms nearComparisons(const Vocabulary& vocabulary);

// Bounds on each variable and on the differences of two, and remainders by small constants.
Terms boundsAndRemainders(const Vocabulary& vocabulary);

}  // namespace imp::logic
