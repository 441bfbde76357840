// The storage of big integers, inside the runtime.
//
// A big `Value` points to a reference-counted, copy-on-write `Buffer`, so `x := y` copies no limbs.
// Buffers with no references wait in a pool, so a loop in its steady state neither copies nor
// allocates. An operation on big values has this shape:
//
//   const Operand left(a), right(b);                             // View the operands.
//   mpz_add(writable(result, limbs), left.get(), right.get());   // Write to an unshared buffer.
//   normalise(result, site);                                     // Set the tag, check the limit.
#pragma once

#include <gmp.h>

#include <array>
#include <cstddef>
#include <string_view>

#include "runtime/abi.h"
#include "runtime/memory.h"

namespace imp::runtime {

// A number of up to seven limbs keeps them in the buffer itself, so that an array of such numbers
// is read sequentially.
struct alignas(16) Buffer {
  mpz_t number;
  std::size_t referenceCount;
  union {
    std::array<mp_limb_t, 7> ownLimbs;
    Buffer* nextFree;
  };
};
static_assert(offsetof(Buffer, ownLimbs) % 16 == embeddedOffset);

// The program that is running.
extern Image image;

inline std::uint64_t magnitude(std::int64_t word) {
  return word < 0 ? 0 - static_cast<std::uint64_t>(word) : static_cast<std::uint64_t>(word);
}

// A read-only view of a value as a GMP number. Viewing a word does not allocate.
class Operand {
 public:
  explicit Operand(const Value* value) {
    if (value->isBig) {
      number_ = value->buffer->number;
      return;
    }
    limb_ = magnitude(value->word);
    small_ = {0, (value->word > 0 ? 1 : 0) - (value->word < 0 ? 1 : 0), &limb_};
    number_ = &small_;
  }
  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;

  mpz_srcptr get() const { return number_; }
  std::size_t limbs() const { return mpz_size(number_); }

 private:
  mp_limb_t limb_;
  __mpz_struct small_;
  mpz_srcptr number_;
};

// Drops the value's reference to its buffer, if it has one.
void release(Value* value);
// Frees every buffer. The caller must reset every value to 0.
void freeBuffers();
// A temporary for use within one operation.
extern Value spare;

// The slow paths of `writable` and `normalise`.
mpz_ptr makeWritable(Value* value, std::size_t limbs);
void normaliseSlowPath(Value* value, Site site);

// Gives `value` an unshared buffer with room for `limbs`, and returns its number. A buffer that was
// already unshared keeps its contents. If it was shared, the other references keep the old number
// alive for any `Operand` that views it.
inline mpz_ptr writable(Value* value, std::size_t limbs) {
  Buffer* buffer = value->buffer;
  const bool isReady = buffer && buffer->referenceCount == 1 &&
                       static_cast<std::size_t>(buffer->number->_mp_alloc) >= limbs;
  return isReady ? buffer->number : makeWritable(value, limbs);
}

// Completes a write to the value's buffer. Stores the number as a word if it fits, and otherwise
// sets the tag. Stops the program if the number exceeds the number limit.
inline void normalise(Value* value, Site site) {
  const std::size_t limbs = mpz_size(value->buffer->number);
  if (limbs <= 1 || limbs * GMP_NUMB_BITS > image.maxBits) return normaliseSlowPath(value, site);
  value->isBig = 1;
}

inline void setWord(Value* value, std::int64_t word, Site site) {
  if (image.maxBits < 64 && magnitude(word) >> image.maxBits != 0 && site != unlimited) {
    imp_stop(static_cast<std::uint64_t>(Cause::NumberLimit), site);
  }
  value->word = word;
  value->isBig = 0;
}

enum class Numeral : std::uint8_t { Read, Malformed, TooLarge };
Numeral readNumeral(std::string_view word, Value* value);

// Writes `name = value` as one line, which a signal cannot cut short. If the name is empty, writes
// only the value.
void writeLine(std::string_view name, const Value* value);
void writeLine(std::string_view name, const Elements* array);
// The text is valid until the next conversion to or from decimal.
std::string_view digitsOf(const Value* value);

}  // namespace imp::runtime
