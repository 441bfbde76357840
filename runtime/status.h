// The exit statuses of a running program, but for 0.
#pragma once

#include <cstdint>

namespace imp::runtime {

enum Status : std::uint8_t {
  Usage = 2,
  DivisionByZero = 3,
  BadInput = 4,
  Limit = 5,
  OutputFailed = 6,
  AssertFailed = 7,
  BadIndex = 8,
  Aborted = 9,
  Unset = 10,
  Internal = 70,
};

}  // namespace imp::runtime
