// The tagged values of the bytecode machine. A value is one 64-bit word on every host, and its low
// bits give its kind:
//
//   …n0   the small integer n, which has 63 bits
//   …01   a pointer to a big integer, used only for a number that is not small
//   …11   a pointer to an array; a null pointer means a variable that was never set
//
// A small integer n is stored as 2n, so two of them can be added, subtracted and compared without
// untagging.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <vector>

namespace imp::vm {

using Value = std::int64_t;

// A big integer never changes while a value points to it.
struct BigInteger {
  mpz_class number;
  bool isMarked = false;
};

struct ArrayObject {
  std::vector<Value> elements;
  bool isMarked = false;
};

inline constexpr int smallBits = 63;
inline constexpr Value bigTag = 1, arrayTag = 3, unsetValue = arrayTag;

constexpr bool isSmall(Value value) { return (value & 1) == 0; }
constexpr bool areSmall(Value left, Value right) { return isSmall(left | right); }
constexpr bool isBig(Value value) { return (value & 3) == bigTag; }
constexpr bool isArray(Value value) { return (value & 3) == arrayTag && value != unsetValue; }

constexpr Value small(std::int64_t number) { return number * 2; }
constexpr std::int64_t numberIn(Value value) { return value >> 1; }
constexpr Value truthValue(bool holds) { return small(holds ? 1 : 0); }

inline Value tagged(const void* object, Value tag) {
  return static_cast<Value>(reinterpret_cast<std::uintptr_t>(object)) + tag;
}
// NOLINTBEGIN(performance-no-int-to-ptr): a tagged pointer is an integer.
inline BigInteger& bigIn(Value value) {
  return *reinterpret_cast<BigInteger*>(static_cast<std::uintptr_t>(value - bigTag));
}
inline ArrayObject& arrayIn(Value value) {
  return *reinterpret_cast<ArrayObject*>(static_cast<std::uintptr_t>(value - arrayTag));
}
// NOLINTEND(performance-no-int-to-ptr)

}  // namespace imp::vm
