// The answer of the prover or the validator. It has three values because a solver may run out of
// time, and "unknown" must not be mistaken for either a proof or a counterexample.
#pragma once

#include <array>

#include "lang/outcome.h"

namespace imp {

// From best to worst.
enum class Verdict : std::uint8_t { Proved, Unknown, Refuted };

inline std::string wordFor(Verdict verdict) {
  return std::array{"proved", "unknown", "refuted"}[static_cast<std::size_t>(verdict)];
}

inline ExitStatus statusOf(Verdict verdict) {
  using enum ExitStatus;
  return std::array{Success, Limit, Rejected}[static_cast<std::size_t>(verdict)];
}

}  // namespace imp
