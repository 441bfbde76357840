#include "runtime/value.h"

#include <cstdlib>
#include <limits>
#include <utility>

#include "runtime/console.h"
#include "runtime/memory.h"

namespace imp::runtime {
namespace {

// Buffers are allocated in slabs of about one page, which live until the end of the run.
struct Slab {
  std::array<Buffer, 51> buffers;
  std::size_t used;
  Slab* earlier;
};
Slab* slabs = nullptr;
Buffer* pool = nullptr;

Buffer* make() {
  if (!slabs || slabs->used == slabs->buffers.size()) {
    guardGmpMemory();  // GMP's own functions would free the embedded limbs.
    auto* slab = static_cast<Slab*>(reallocate(nullptr, sizeof(Slab)));
    slab->used = 0;
    slab->earlier = std::exchange(slabs, slab);
  }
  Buffer* buffer = &slabs->buffers[slabs->used++];
  *buffer->number = {static_cast<int>(buffer->ownLimbs.size()), 0, buffer->ownLimbs.data()};
  return buffer;
}

Buffer* acquire() {
  Buffer* buffer = pool ? std::exchange(pool, pool->nextFree) : make();
  buffer->referenceCount = 1;
  return buffer;
}

}  // namespace

void release(Value* value) {
  Buffer* buffer = std::exchange(value->buffer, nullptr);
  if (!buffer || --buffer->referenceCount > 0) return;
  buffer->number->_mp_size = 0;  // `nextFree` may overwrite the first limb.
  buffer->nextFree = std::exchange(pool, buffer);
}

Value spare;

void freeBuffers() {
  while (slabs) {
    for (std::size_t index = 0; index < slabs->used; ++index)
      mpz_clear(slabs->buffers[index].number);
    std::free(std::exchange(slabs, slabs->earlier));
  }
  pool = nullptr;
  spare = {};
}

mpz_ptr makeWritable(Value* value, std::size_t limbs) {
  if (!value->buffer || value->buffer->referenceCount > 1) {
    release(value);
    value->buffer = acquire();
  }
  mpz_ptr number = value->buffer->number;
  // GMP grows a number by just what it needs; some slack saves a reallocation at every step.
  if (static_cast<std::size_t>(number->_mp_alloc) < limbs) {
    mpz_realloc2(number, (limbs + (limbs / 8) + 2) * GMP_NUMB_BITS);
  }
  return number;
}

void normaliseSlowPath(Value* value, Site site) {
  mpz_srcptr number = value->buffer->number;
  const std::size_t limbs = mpz_size(number);
  if (limbs <= 1) {
    const std::uint64_t limb = mpz_getlimbn(number, 0);
    const bool negative = mpz_sgn(number) < 0;
    if (limb <= std::uint64_t{std::numeric_limits<std::int64_t>::max()} + (negative ? 1 : 0)) {
      setWord(value, static_cast<std::int64_t>(negative ? 0 - limb : limb), site);
      return;
    }
  }
  if (limbs * GMP_NUMB_BITS > image.maxBits && site != unlimited &&
      mpz_sizeinbase(number, 2) > image.maxBits) {
    imp_stop(static_cast<std::uint64_t>(Cause::NumberLimit), site);
  }
  value->isBig = 1;
}

void imp_copy(Value* result, const Value* a) {
  if (a->isBig && result->buffer != a->buffer) {
    release(result);
    result->buffer = a->buffer;
    ++result->buffer->referenceCount;
  }
  result->word = a->word;
  result->isBig = a->isBig;
}

std::int64_t imp_try_wide(__int128_t* wide, const Value* a) {
  const Operand operand(a);
  const mp_limb_t high = mpz_getlimbn(operand.get(), 1);
  if (operand.limbs() > 2 || high >> 63 != 0) return 0;
  *wide = (static_cast<__int128_t>(high) << 64) | mpz_getlimbn(operand.get(), 0);
  if (mpz_sgn(operand.get()) < 0) *wide = -*wide;
  return 1;
}

void imp_set_wide(Value* result, std::uint64_t low, std::int64_t high) {
  if (high == static_cast<std::int64_t>(low) >> 63)
    return setWord(result, static_cast<std::int64_t>(low), unlimited);
  mpz_ptr number = writable(result, 3);
  mpz_set_si(number, high);
  mpz_mul_2exp(number, number, 64);
  mpz_add_ui(number, number, low);
  result->isBig = 1;
}

}  // namespace imp::runtime
