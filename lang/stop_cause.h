// Why a program can stop before its end. The runtime includes this, so it needs no C++ library.
#pragma once

#include <cstdint>

namespace imp {

enum class StopCause : std::uint8_t {
  DivisionByZero,
  InputEnded,
  InputMalformed,
  AssertFailed,
  IterationLimit,
  NumberLimit,
  NegativeExponent,
  NegativeDifference,
  BadIndex,
  NegativeSize,
  Aborted,
  Unset,
  DepthLimit,
  ArrayLimit,
  Halted,  // Only on its way out: an `Outcome` has no stop then.
};

}  // namespace imp
