// The constructs that an implementation may have, each with its usual spellings and a program that
// tries it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "frontend/dialect/style.h"

namespace imp {

struct Guess {
  std::string table, meaning;
  std::vector<std::string> patterns;
  std::string probe;  // In core syntax. Any input is 41.
  // If the construct is refused, it is tried again without each of these in turn.
  std::vector<std::string> withoutAny = {};
  bool mustBeRight = false;  // A wrong value shows another construct, and no fault.

  std::string shape() const;
};

// In an order in which each probe needs only what came before it.
std::span<const Guess> guesses();
const Guess& guessOf(const std::string& shape);

}  // namespace imp
