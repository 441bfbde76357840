// Guesses at invariants, made from what a system itself mentions.
#pragma once

#include "logic/smt/transition_system.h"

namespace imp::logic {

// Each list is in the order of its first mention.
struct Vocabulary {
  explicit Vocabulary(const TransitionSystem& system);

  Terms variables;    // Those that some edge tests or changes.
  Terms comparisons;  // Of those variables alone.
  std::vector<mpz_class> constants;
};

// Each comparison, turned round and moved by one.
Terms nearComparisons(const Vocabulary& vocabulary);

// Bounds on each variable and on the differences of two, and remainders by small constants.
Terms boundsAndRemainders(const Vocabulary& vocabulary);

}  // namespace imp::logic
