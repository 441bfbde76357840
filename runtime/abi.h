// What compiled code sees of the runtime. The runtime uses libc and GMP only, so that executables
// need no C++ library.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lang/stop_cause.h"

namespace imp::runtime {

struct Buffer;

// An integer has one representation: `word` if it fits, and otherwise `buffer`. Compiled code
// stores a word by setting the first two fields, which leaves the buffer there for reuse.
struct Value {
  std::int64_t word;
  std::int64_t isBig;
  Buffer* buffer;
};

// The integers that an array can hold in its packed form, each in the fewest bytes that will do.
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

// An array has the same three fields as a value, so that compiled code tests both alike. Its
// elements are packed until one is outside the array's `Packing`, and from then on they are values.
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

// A source has at most 2^24 bytes, so the top seven bits of each half of a site are spare. In the
// body of an inlined call they hold that call's number, counted from 1.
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

constexpr bool isCaughtByTry(Cause cause) {
  return cause != Cause::IterationLimit && cause != Cause::NumberLimit &&
         cause != Cause::DepthLimit && cause != Cause::ArrayLimit && cause != Cause::Halted;
}

enum class Rounding : std::uint8_t { Truncate, Floor, Euclid };
enum class StateShown : std::uint8_t { Never, OnNormalEnd, Always };

inline constexpr std::uint64_t longestArray = std::uint64_t{1} << 28;

// `frame` holds the locals of the procedure that is running. The word of its first value is the
// number of calls that may still begin.
using Entry = std::int32_t (*)(Value* slots, std::int32_t resume, Value* frame);

// Frames grow up and the machine's stack grows down, in two areas of one size that start this far
// apart. They share no page, as a frame trusts what it finds. Together they may fill one area, so
// one comparison tells whether a call has the margin, beside its frame.
inline constexpr std::uint64_t stackDistance = std::uint64_t{1} << 36;
inline constexpr std::uint64_t stackMargin = std::uint64_t{8} << 20;

// A call in the source, for the list of calls in an error message.
struct CallSite {
  const char* procedure;  // Its name; or null for a tail call, which is not listed.
  Site site;
  std::uint64_t frameOffset;  // From the caller's frame to the callee's, in values.
};

// A variable that a failed assertion shows.
struct AssertedVariable {
  const char* name;
  std::uint64_t isArray;
  std::uint64_t isInFrame;
  std::uint64_t place;  // In the frame, or else among the slots.
  std::uint64_t flag;   // The slot that says whether the variable is set, or 0 if it always is.
};

// A compiled program. Every field is one word, in the order that codegen/lowering/image.cpp writes
// them.
struct Image {
  Entry entry;
  Value* slots;
  // For each slot a variable's name, a constant's numeral or nothing, then a zero byte. The name of
  // an array has `[` in front.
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
  std::uint64_t maxDepth;
  std::uint64_t largestFrame;  // In values; 0 if there is no procedure.
  std::uint64_t
      firstFlag;  // Under --unset=error, of the slots that say which free variables are set.
  const CallSite* inlinedCalls;  // By their numbers, less 1.
  const CallSite* calls;
  const AssertedVariable* assertedVariables;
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
void imp_power(Value* result, const Value* a, const Value* b, Site site);
// Gives a ^ b and returns 1, if that is a word; or returns 0.
std::int64_t imp_try_power(std::int64_t* word, std::int64_t a, std::int64_t b);
// c + a * b and c - a * b.
void imp_add_product(Value* result, const Value* c, const Value* a, const Value* b, Site product,
                     Site sum);
void imp_subtract_product(Value* result, const Value* c, const Value* a, const Value* b,
                          Site product, Site sum);
// Negative, zero or positive.
std::int64_t imp_compare(const Value* a, const Value* b);

// Gives the value and returns 1, if its magnitude is below 2^127; or returns 0.
std::int64_t imp_try_wide(__int128_t* wide, const Value* a);
void imp_set_wide(Value* result, std::uint64_t low, std::int64_t high);

// (high * 2^64 + low) / divisor, for high < divisor. Code for x86 uses an instruction instead.
std::uint64_t imp_divide_wide(std::uint64_t high, std::uint64_t low, std::uint64_t divisor);
// a * b modulo 2^128, and whether that is not the product. On Arm, LLVM calls this for a checked
// product of two words each. Clang's support library has it, but GCC's does not.
[[gnu::weak]] __int128_t imp_multiply_wide(__int128_t a, __int128_t b,
                                           int* overflows) __asm__("__muloti4");

void imp_print(const Value* a);
void imp_print_word(std::int64_t word);
void imp_put(const Value* a);
void imp_put_word(std::int64_t word);
void imp_put_text(const char* text, std::uint64_t size);
// Here and below, `slot` is the one whose name a message gives.
void imp_input(Value* result, Site site, std::uint64_t slot);
// Reads a word that is already buffered and returns 1; or reads nothing and returns 0.
std::int64_t imp_try_input(std::int64_t* word);

// `low` and `high` are the array's packing, which has 0.
void imp_new_array(Elements* array, const Value* size, Site site, std::uint64_t slot,
                   std::int64_t low, std::int64_t high);
// The same, for a size that is known to be allowed.
void imp_fill_array(Elements* array, std::int64_t size, std::int64_t low, std::int64_t high);
// Makes an empty array for a procedure, and points the word of `holder`, in its frame, to it.
void imp_local_array(Value* holder);
void imp_load(Value* result, const Elements* array, const Value* index, Site site,
              std::uint64_t slot);
void imp_store(Elements* array, const Value* index, const Value* a, Site site, std::uint64_t slot);

// Returns what `body` does, or -1 if it stops in a way that `try` catches.
std::int64_t imp_try(Entry body, std::int32_t resume, Value* frame);

// These three let an error list the calls under way; runtime/call_stack.cpp explains how.
// The frame of the innermost call that is running generic code.
extern Value* imp_current_frame;
// Has generic code finish a call whose specialised code has deoptimised.
void imp_finish_call(Entry body, std::int32_t resume, Value* frame);
// The call at this index of `Image::calls` has deoptimised, and come back to the caller's `frame`.
void imp_after_deoptimised_call(std::uint64_t call, Value* frame);

// Makes a variable readable in a debugger, which shows the word of a big value as `bigMarker`.
inline constexpr std::int64_t bigMarker = INT64_MIN;
void imp_describe(Value* variable);

[[noreturn]] void imp_stop(std::uint64_t cause, Site site);
[[noreturn]] void imp_stop_unset(Site site, std::uint64_t slot);
// The assertion's variables are `count` of `Image::assertedVariables`, from the index `first`.
[[noreturn]] void imp_stop_assert(Site site, std::uint64_t first, std::uint64_t count);
[[noreturn]] void imp_out_of_memory();
// Under --check-ranges: the compiler was wrong about the command here.
[[noreturn]] void imp_wrong_range(Site site);
}

}  // namespace imp::runtime
