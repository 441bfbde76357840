// The reasons for which a program can stop before its end: run-time errors, `abort`, `halt` and the
// resource limits. The runtime of compiled programs includes this header, so it must not need the
// C++ library.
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
  Halted,  // Used only while a `halt` unwinds. A halted run has no `Stop` in its `Outcome`.
};

// Whether `try` catches a stop with this cause. It catches errors and `abort`, but neither `halt`
// nor a limit.
constexpr bool isCatchable(StopCause cause) {
  switch (cause) {
    case StopCause::DivisionByZero:
    case StopCause::InputEnded:
    case StopCause::InputMalformed:
    case StopCause::AssertFailed:
    case StopCause::NegativeExponent:
    case StopCause::NegativeDifference:
    case StopCause::BadIndex:
    case StopCause::NegativeSize:
    case StopCause::Aborted:
    case StopCause::Unset: return true;
    case StopCause::IterationLimit:
    case StopCause::NumberLimit:
    case StopCause::DepthLimit:
    case StopCause::ArrayLimit:
    case StopCause::Halted: break;
  }
  return false;
}

}  // namespace imp
