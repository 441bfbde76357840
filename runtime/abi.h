// The interface between compiled programs and the runtime library: the layout of the data that they
// share, and the functions that compiled code calls.
//
// Every variable of a program lives in a slot, which is one `Value`. Compiled code does arithmetic
// on machine words inline, and calls the runtime for big integers, input, output and errors. When
// an operand of `x := y + z` is big, for example, it calls
//
//   imp_add(&slots[x], &slots[y], &slots[z], site)
//
// where `site` is the source position to report if the operation fails. The compiler also emits an
// `Image`, which describes the program, and a `main` that passes the image to `imp_main`.
//
// The runtime uses only libc and GMP, so executables do not need the C++ standard library.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lang/stop_cause.h"

namespace imp::runtime {

struct Buffer;

// An integer of any size. The representation is canonical: a number that fits in `word` is always
// stored there, and any other is in `buffer`, with the tag `isBig` set. Compiled code stores a word
// by setting only the first two fields, which leaves any buffer in place for reuse.
struct Value {
  std::int64_t word;
  std::int64_t isBig;
  Buffer* buffer;
};

// The range of integers that an array can hold while it is packed. Each element of a packed array
// takes 1, 2, 4 or 8 bytes, the fewest that cover this range.
struct Packing {
  std::int64_t low = INT64_MIN, high = INT64_MAX;

  constexpr bool has(std::int64_t word) const { return low <= word && word <= high; }
  constexpr unsigned bytes() const {
    // The top bit is a sign only if an element can be negative.
    const std::int64_t size = std::max(high, ~low);
    const std::uint64_t bits = static_cast<std::uint64_t>(size) << (low < 0 ? 1 : 0);
    return bits <= UINT16_MAX ? (bits <= UINT8_MAX ? 1 : 2) : (bits <= UINT32_MAX ? 4 : 8);
  }
};

// An array. Its elements stay packed until a number outside its `Packing` is stored. From then on
// `areValues` is set and each element is a `Value`. The layout matches that of `Value`, so an array
// fits in a slot, and one test of the second field selects the slow path for both.
struct Elements {
  std::int64_t length;
  std::int64_t areValues;
  void* first;
};

// A source position: the line in the high half and the column in the low.
using Site = std::uint64_t;
constexpr Site siteAt(std::uint32_t line, std::uint32_t column) {
  return (Site{line} << 32) | column;
}
// The site of the compiler's own counters, to which the number limit does not apply.
inline constexpr Site unlimited = ~Site{0};

// A source file has at most 2^24 bytes, so the top seven bits of each half of a site are spare. In
// the body of an inlined call, those 14 bits hold the call's number, counted from 1.
inline constexpr std::uint32_t mostInlinedCalls = (1U << 14) - 1;
constexpr Site inInlinedCall(Site site, std::uint32_t call) {
  return site | siteAt((call >> 7) << 25, call << 25);
}
constexpr std::uint32_t inlinedCallOf(Site site) {
  return static_cast<std::uint32_t>(((site >> 57) << 7) | ((site >> 25) & 127));
}
constexpr Site withoutInlinedCall(Site site) {
  return site == unlimited ? site : site & ~inInlinedCall(0, mostInlinedCalls);
}
constexpr std::uint32_t lineOf(Site site) { return withoutInlinedCall(site) >> 32; }
constexpr std::uint32_t columnOf(Site site) {
  return static_cast<std::uint32_t>(withoutInlinedCall(site));
}

using Cause = StopCause;

enum class Rounding : std::uint8_t { Truncate, Floor, Euclid };
enum class StateShown : std::uint8_t { Never, OnNormalEnd, Always };

inline constexpr std::uint64_t longestArray = std::uint64_t{1} << 28;

// The signature of a compiled function. `resume` is the number of the step at which to start, or 0
// to start at the beginning. `frame` holds the locals of the running procedure, and the word of its
// first value is the number of nested calls that the depth limit still allows.
using Entry = std::int32_t (*)(Value* slots, std::int32_t resume, Value* frame);

// Frames grow upwards and the machine stack grows downwards, in two areas of equal size whose
// starts are `stackDistance` apart. The areas must not overlap, because a new frame assumes that
// its slots hold valid values. Together the two stacks may use as much memory as one area has. One
// comparison of the stack pointer with the frame pointer therefore tells whether there is room for
// another frame and `stackMargin` more bytes.
inline constexpr std::uint64_t stackDistance = std::uint64_t{1} << 36;
inline constexpr std::uint64_t stackMargin = std::uint64_t{8} << 20;

// A call in the source, for the list of calls in an error message.
struct CallSite {
  const char* procedure;  // Its name, or null for a tail call, which is not listed.
  Site site;
  std::uint64_t frameOffset;  // From the caller's frame to the callee's, in values.
};

// A variable that a failed assertion shows.
struct AssertedVariable {
  const char* name;
  std::uint64_t isArray;
  std::uint64_t isInFrame;
  std::uint64_t place;  // Its index in the frame if `isInFrame`, and otherwise in the slots.
  std::uint64_t flag;   // The slot that says whether the variable is set, or 0 if it always is.
};

// A compiled program. Every field is one word, in the order that codegen/lowering/image.cpp writes
// them.
struct Image {
  Entry entry;
  Value* slots;
  // One zero-terminated string for each slot: a variable's name, a constant's numeral, or nothing
  // for a temporary. An array's name is prefixed with `[`.
  const char* labels;
  const char* sourceName;
  std::uint64_t slotCount;
  std::uint64_t freeCount;  // The free variables come first, in the order of the final state.
  // The slot of a counter that is nonzero while strict logic evaluates an operand that
  // short-circuit logic would skip. The message of a division by zero then suggests
  // --logic=short-circuit.
  std::uint64_t skippableOperandsSlot;
  std::uint64_t maxBits;
  std::uint64_t maxIterations;
  std::uint64_t rounding;
  std::uint64_t trapsOnZero;
  std::uint64_t stateShown;
  std::uint64_t maxDepth;
  std::uint64_t largestFrame;  // In values; 0 if there is no procedure.
  std::uint64_t
      // Under --unset=error, each free variable has a slot that says whether it is set. This is the
      // first of those slots.
      firstFlag;
  const CallSite* inlinedCalls;  // Indexed by the call's number minus 1.
  const CallSite* calls;
  const AssertedVariable* assertedVariables;
};

// In all these functions, `result` may alias any operand.
extern "C" {

int imp_main(const Image* loaded, int argc, char** argv);

void imp_copy(Value* result, const Value* a);
void imp_negate(Value* result, const Value* a);
void imp_add(Value* result, const Value* a, const Value* b, Site site);
void imp_subtract(Value* result, const Value* a, const Value* b, Site site);
void imp_multiply(Value* result, const Value* a, const Value* b, Site site);
void imp_divide(Value* result, const Value* a, const Value* b, Site site);
void imp_remainder(Value* result, const Value* a, const Value* b, Site site);
void imp_power(Value* result, const Value* a, const Value* b, Site site);
// If a ^ b fits in a word, stores it in `word` and returns 1. Otherwise returns 0.
std::int64_t imp_try_power(std::int64_t* word, std::int64_t a, std::int64_t b);
// These compute c + a * b and c - a * b. `product` and `sum` are the sites of the two operators.
void imp_add_product(Value* result, const Value* c, const Value* a, const Value* b, Site product,
                     Site sum);
void imp_subtract_product(Value* result, const Value* c, const Value* a, const Value* b,
                          Site product, Site sum);
// Returns a number with the sign of a - b.
std::int64_t imp_compare(const Value* a, const Value* b);

// If the magnitude of `a` is below 2^127, stores `a` in `wide` and returns 1. Otherwise returns 0.
std::int64_t imp_try_wide(__int128_t* wide, const Value* a);
void imp_set_wide(Value* result, std::uint64_t low, std::int64_t high);

// (high * 2^64 + low) / divisor, for high < divisor. Code for x86 uses an instruction instead.
std::uint64_t imp_divide_wide(std::uint64_t high, std::uint64_t low, std::uint64_t divisor);
// Returns a * b modulo 2^128, and sets `overflows` if that is not the exact product. On Arm, LLVM
// calls this function for a checked 128-bit multiplication. Clang's support library has it, but
// GCC's does not.
[[gnu::weak]] __int128_t imp_multiply_wide(__int128_t a, __int128_t b,
                                           int* overflows) __asm__("__muloti4");

void imp_print(const Value* a);
void imp_print_word(std::int64_t word);
void imp_put(const Value* a);
void imp_put_word(std::int64_t word);
void imp_put_text(const char* text, std::uint64_t size);
// Here and below, `slot` identifies the variable that an error message names.
void imp_input(Value* result, Site site, std::uint64_t slot);
// The fast path for input. If the next number is already buffered and fits in a word, reads it and
// returns 1. Otherwise consumes no number and returns 0.
std::int64_t imp_try_input(std::int64_t* word);

// Replaces the array by `size` zeros. `low` and `high` are its `Packing`, which must include 0.
void imp_new_array(Elements* array, const Value* size, Site site, std::uint64_t slot,
                   std::int64_t low, std::int64_t high);
// Like `imp_new_array`, for a size that is known to be valid.
void imp_fill_array(Elements* array, std::int64_t size, std::int64_t low, std::int64_t high);
// Makes an empty local array for a procedure, and stores its address in the word of `holder`, which
// is a slot of the procedure's frame.
void imp_local_array(Value* holder);
void imp_load(Value* result, const Elements* array, const Value* index, Site site,
              std::uint64_t slot);
void imp_store(Elements* array, const Value* index, const Value* a, Site site, std::uint64_t slot);

// Runs the body of a `try`. Returns the body's result, or -1 if it raises an error that `try`
// catches.
std::int64_t imp_try(Entry body, std::int32_t resume, Value* frame);

// These three let an error list the calls under way; runtime/call_stack.cpp explains how.
// The frame of the innermost call that is running generic code.
extern Value* imp_current_frame;
// Has generic code finish a call whose specialised code has deoptimised.
void imp_finish_call(Entry body, std::int32_t resume, Value* frame);
// The call at this index of `Image::calls` has deoptimised, and come back to the caller's `frame`.
void imp_after_deoptimised_call(std::uint64_t call, Value* frame);

// `imp_describe` prepares a variable for a debugger, by setting the unused word of a big value to
// `bigMarker`.
inline constexpr std::int64_t bigMarker = INT64_MIN;
void imp_describe(Value* variable);

[[noreturn]] void imp_stop(std::uint64_t cause, Site site);
[[noreturn]] void imp_stop_unset(Site site, std::uint64_t slot);
// The assertion's variables are `count` of `Image::assertedVariables`, from the index `first`.
[[noreturn]] void imp_stop_assert(Site site, std::uint64_t first, std::uint64_t count);
[[noreturn]] void imp_out_of_memory();
// Under --check-ranges, reports that range analysis was wrong about the command at this site.
[[noreturn]] void imp_wrong_range(Site site);
}

}  // namespace imp::runtime
