// Whether a range contains an integer. The tests compute this themselves, so that they do not rely
// on the range operations that they are testing.
#pragma once

#include "codegen/mir/range.h"

namespace imp::test {

inline bool isIn(const mpz_class& value, codegen::Range range) {
  const auto exact = [](codegen::Bound bound) -> mpz_class {
    return (mpz_class(static_cast<std::int64_t>(bound >> 64)) << 64) +
           static_cast<std::uint64_t>(bound);
  };
  return (range.low == -codegen::unbounded || exact(range.low) <= value) &&
         (range.high == codegen::unbounded || value <= exact(range.high));
}

}  // namespace imp::test
