// What compiled code sees of the runtime. The runtime uses libc and GMP only, so that executables
// need no C++ library.
#pragma once

#include <cstdint>

namespace imp::runtime {

struct Buffer;

// An integer has one representation: `word` if it fits, and otherwise `buffer`. Compiled code
// stores a word by setting the first two fields, which leaves the buffer there for reuse.
struct Value {
  std::int64_t word;
  std::int64_t isBig;
  Buffer* buffer;
};

// A source position: the line in the high half and the column in the low.
using Site = std::uint64_t;
constexpr Site siteAt(std::uint32_t line, std::uint32_t column) {
  return (Site{line} << 32) | column;
}
// The site of the compiler's own counters, to which the number limit does not apply.
inline constexpr Site unlimited = ~Site{0};

enum class Cause : std::uint8_t {
  DivisionByZero,
  InputEnded,
  InputMalformed,
  AssertFailed,
  IterationLimit,
  NumberLimit,
};

enum class Rounding : std::uint8_t { Truncate, Floor, Euclid };
enum class StateShown : std::uint8_t { Never, OnNormalEnd, Always };

// A compiled program. Every field is one word, in the order that codegen/lowering/image.cpp writes
// them.
struct Image {
  std::int32_t (*entry)(Value* slots, std::int32_t resume);
  Value* slots;
  // For each slot a variable's name, a constant's numeral or nothing, then a zero byte.
  const char* labels;
  const char* sourceName;
  std::uint64_t slotCount;
  std::uint64_t freeCount;  // The free variables come first, in the order of the final state.
  // Not zero while strict logic evaluates an operand that short-circuiting would skip.
  std::uint64_t needlessSlot;
  std::uint64_t maxBits;
  std::uint64_t maxIterations;
  std::uint64_t rounding;
  std::uint64_t trapsOnZero;
  std::uint64_t stateShown;
};

// A result may be the same value as any operand.
extern "C" {

int imp_main(const Image* loaded, int argc, char** argv);

void imp_copy(Value* result, const Value* a);
void imp_negate(Value* result, const Value* a);
void imp_add(Value* result, const Value* a, const Value* b, Site site);
void imp_subtract(Value* result, const Value* a, const Value* b, Site site);
void imp_multiply(Value* result, const Value* a, const Value* b, Site site);
void imp_divide(Value* result, const Value* a, const Value* b, Site site);
void imp_remainder(Value* result, const Value* a, const Value* b, Site site);
// c + a * b and c - a * b.
void imp_add_product(Value* result, const Value* c, const Value* a, const Value* b, Site product,
                     Site sum);
void imp_subtract_product(Value* result, const Value* c, const Value* a, const Value* b,
                          Site product, Site sum);
// Negative, zero or positive.
std::int64_t imp_compare(const Value* a, const Value* b);

#ifndef __x86_64__
// (high * 2^64 + low) / divisor, for high < divisor.
std::uint64_t imp_divide_wide(std::uint64_t high, std::uint64_t low, std::uint64_t divisor);
#endif

void imp_print(const Value* a);
void imp_print_word(std::int64_t word);
void imp_input(Value* result, Site site);
// Reads a word that is already buffered and returns 1; or reads nothing and returns 0.
std::int64_t imp_try_input(std::int64_t* word);

// Makes a variable readable in a debugger.
void imp_describe(Value* variable);

[[noreturn]] void imp_stop(std::uint64_t cause, Site site);
}

}  // namespace imp::runtime
