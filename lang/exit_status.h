// The exit statuses of `imp` and of the programs that it compiles. Each kind of run-time error has
// the same status on every engine. Scripts rely on these numbers, so they must not change.
#pragma once

#include <cstdint>

namespace imp {

enum class ExitStatus : std::uint8_t {
  Success = 0,
  Rejected = 1,  // Also: a difference or a counterexample was found.
  Usage = 2,
  DivisionByZero = 3,
  BadInput = 4,
  Limit = 5,  // Also: the prover's answer is "unknown".
  OutputFailed = 6,
  AssertFailed = 7,
  BadIndex = 8,
  Aborted = 9,
  Unset = 10,
  Internal = 70,
};

constexpr int exitCode(ExitStatus status) { return static_cast<int>(status); }

}  // namespace imp
