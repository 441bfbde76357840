// The answer of a prover or a validator.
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
