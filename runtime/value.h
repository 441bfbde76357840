// Big values. A buffer is shared by every copy of a value until one of them is written, and a
// buffer that nothing holds waits in a pool, so a steady loop neither copies nor allocates.
#pragma once

#include <gmp.h>

#include <array>
#include <cstddef>
#include <string_view>

#include "runtime/abi.h"
#include "runtime/memory.h"

namespace imp::runtime {

// A short number has its limbs in the buffer itself, so an array of them is read in order.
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

// Any value as a GMP operand, without allocating.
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

void release(Value* value);
// Frees every buffer, so every value must then be made 0.
void freeBuffers();
// For an operation's own use.
extern Value spare;

// The rare cases of the next two.
mpz_ptr makeWritable(Value* value, std::size_t limbs);
void normaliseSlowPath(Value* value, Site site);

// A buffer that `value` alone holds, with room for `limbs`. If it was not shared it keeps its
// number; if it was, the other holders keep that number alive for any `Operand` that refers to it.
inline mpz_ptr writable(Value* value, std::size_t limbs) {
  Buffer* buffer = value->buffer;
  const bool isReady = buffer && buffer->referenceCount == 1 &&
                       static_cast<std::size_t>(buffer->number->_mp_alloc) >= limbs;
  return isReady ? buffer->number : makeWritable(value, limbs);
}

// Makes `value` the number just written to its buffer, or stops at the number limit.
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

// Writes `name = value` as one line, which no signal cuts. With no name, only the value.
void writeLine(std::string_view name, const Value* value);
void writeLine(std::string_view name, const Elements* array);
// Valid until the next use of decimal.cpp.
std::string_view digitsOf(const Value* value);

}  // namespace imp::runtime
