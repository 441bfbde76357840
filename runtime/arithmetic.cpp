// Exact arithmetic on `Value`s, for the slow paths of compiled code.
//
// Each operation first tries machine words. If an operand is big or the result overflows, GMP
// writes the result straight into the destination's buffer, and `normalise` then checks the number
// limit and turns a small result back into a word. A word operand is passed to GMP as a number of
// one limb, for which GMP has fast paths of its own.
#include <algorithm>
#include <limits>
#include <utility>

#include "runtime/value.h"

namespace imp::runtime {
namespace {

constexpr std::int64_t smallestWord = std::numeric_limits<std::int64_t>::min();

bool areWords(const Value* a, const Value* b) { return (a->isBig | b->isBig) == 0; }

using BinaryFunction = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

void addBig(BinaryFunction add, Value* result, const Value* a, const Value* b, Site site) {
  const Operand left(a);
  const Operand right(b);
  add(writable(result, std::max(left.limbs(), right.limbs()) + 1), left.get(), right.get());
  normalise(result, site);
}

[[gnu::noinline]] void addAny(Value* result, const Value* a, const Value* b, Site site) {
  std::int64_t sum = 0;
  if (areWords(a, b) && !__builtin_add_overflow(a->word, b->word, &sum)) {
    setWord(result, sum, site);
  } else {
    addBig(mpz_add, result, a, b, site);
  }
}

constexpr int mostShortLimbs = 6;

// Adds a positive number of `count` limbs to one that is at least as long. Because the count is a
// constant, the C++ compiler emits a single chain of add-with-carry instructions.
template <int count>
void addShort(mpz_ptr result, mpz_srcptr longer, const mp_limb_t* shorter) {
  const mp_limb_t* x = longer->_mp_d;
  const int limbs = longer->_mp_size;
  mp_limb_t* sum = result->_mp_d;
  bool carry = false;
#pragma GCC unroll mostShortLimbs
  for (int index = 0; index < count; ++index) {
    mp_limb_t limb = 0;
    const bool first = __builtin_add_overflow(x[index], shorter[index], &limb);
    const bool second = __builtin_add_overflow(limb, mp_limb_t{carry}, &sum[index]);
    carry = first || second;
  }
#pragma GCC unroll 1
  for (int index = count; index < limbs; ++index)
    carry = __builtin_add_overflow(x[index], mp_limb_t{carry}, &sum[index]);
  sum[limbs] = 1;
  result->_mp_size = limbs + (carry ? 1 : 0);
}

bool productMayPassLimit(const Operand& a, const Operand& b) {
  return (a.limbs() + b.limbs()) * GMP_NUMB_BITS > image.maxBits;
}

void multiplyBig(Value* result, const Value* a, const Value* b, Site site) {
  const Operand left(a);
  const Operand right(b);
  // A product has at least as many bits as its factors together, minus one.
  if (productMayPassLimit(left, right) &&
      mpz_sizeinbase(left.get(), 2) + mpz_sizeinbase(right.get(), 2) > image.maxBits + 1) {
    imp_stop(static_cast<std::uint64_t>(Cause::NumberLimit), site);
  }
  const std::size_t limbs = left.limbs() + right.limbs();
  if (right.limbs() <= 1 || left.limbs() <= 1) {
    const bool rightIsLimb = right.limbs() <= 1;
    mpz_srcptr limb = rightIsLimb ? right.get() : left.get();
    const mp_limb_t factor = mpz_getlimbn(limb, 0);
    const bool negative = mpz_sgn(limb) < 0;
    mpz_ptr product = writable(result, limbs);
    mpz_mul_ui(product, rightIsLimb ? left.get() : right.get(), factor);
    if (negative) mpz_neg(product, product);
  } else {
    // GMP would copy an operand that is also the result. Taking a second buffer from the pool is
    // cheaper.
    Value product{};
    mpz_mul(writable(&product, limbs), left.get(), right.get());
    release(result);
    result->buffer = product.buffer;
  }
  normalise(result, site);
}

void addProduct(bool subtract, Value* result, const Value* c, const Value* a, const Value* b,
                Site productSite, Site sumSite) {
  if (result == c && c->isBig && c->buffer->referenceCount == 1) {
    const Operand left(a);
    const Operand right(b);
    // GMP's fused operation does not expose the product, so it is only used when the product cannot
    // exceed the number limit.
    if (!productMayPassLimit(left, right)) {
      const std::size_t limbs = std::max(mpz_size(c->buffer->number), left.limbs() + right.limbs());
      (subtract ? mpz_submul : mpz_addmul)(writable(result, limbs + 1), left.get(), right.get());
      normalise(result, sumSite);
      return;
    }
  }
  imp_multiply(&spare, a, b, productSite);
  (subtract ? imp_subtract : imp_add)(result, c, &spare, sumSite);
  release(&spare);
}

// The direction in which a quotient that is not exact is rounded.
enum class Toward : std::uint8_t { Zero, Down, Up };

Toward direction(bool divisorIsNegative) {
  const auto rounding = static_cast<Rounding>(image.rounding);
  if (rounding == Rounding::Truncate) return Toward::Zero;
  return rounding == Rounding::Euclid && divisorIsNegative ? Toward::Up : Toward::Down;
}

struct WordDivision {
  std::int64_t quotient, remainder;
};

WordDivision divideWords(std::int64_t a, std::int64_t b) {
  const WordDivision truncated{a / b, a % b};
  const Toward toward = direction(b < 0);
  if (truncated.remainder == 0 || toward == Toward::Zero) return truncated;
  const bool quotientIsNegative = (a < 0) != (b < 0);
  if (toward == Toward::Down && quotientIsNegative) {
    return {truncated.quotient - 1, truncated.remainder + b};
  }
  if (toward == Toward::Up && !quotientIsNegative) {
    return {truncated.quotient + 1, truncated.remainder - b};
  }
  return truncated;
}

bool dividesAsWords(const Value* a, const Value* b) {
  return areWords(a, b) && (a->word != smallestWord || b->word != -1);
}

bool isZeroDivisor(const Value* b, Site site) {
  if (b->isBig || b->word != 0) return false;
  if (image.trapsOnZero) imp_stop(static_cast<std::uint64_t>(Cause::DivisionByZero), site);
  return true;
}

template <class Function>
Function rounded(const Operand& divisor, Function zero, Function down, Function up) {
  const Toward toward = direction(mpz_sgn(divisor.get()) < 0);
  if (toward == Toward::Zero) return zero;
  return toward == Toward::Down ? down : up;
}

}  // namespace

void imp_negate(Value* result, const Value* a) {
  if (!a->isBig && a->word != smallestWord) {
    setWord(result, -a->word, unlimited);
    return;
  }
  const Operand operand(a);
  mpz_neg(writable(result, operand.limbs()), operand.get());
  normalise(result, unlimited);
}

// Tables of big numbers are mostly filled by sums of a few limbs, where calling GMP costs more than
// the addition. Such sums are computed here, provided that neither operand is negative and the
// result already has an unshared buffer that is large enough.
void imp_add(Value* result, const Value* a, const Value* b, Site site) {
  static constexpr std::array adders{addShort<1>, addShort<2>, addShort<3>,
                                     addShort<4>, addShort<5>, addShort<mostShortLimbs>};
  if (!a->isBig) return addAny(result, a, b, site);
  mpz_srcptr longer = a->buffer->number;
  int count = b->word < 0 ? -1 : 1;
  const auto* shorter = reinterpret_cast<const mp_limb_t*>(&b->word);
  if (b->isBig) {
    mpz_srcptr other = b->buffer->number;
    if (longer->_mp_size < other->_mp_size) [[unlikely]]
      std::swap(longer, other);
    count = other->_mp_size;
    shorter = other->_mp_d;
  }
  if (count < 0 || longer->_mp_size < 0 || longer->_mp_size > mostShortLimbs)
    return addAny(result, a, b, site);
  Buffer* buffer = result->buffer;
  if (!buffer || buffer->referenceCount != 1 || buffer->number->_mp_alloc <= mostShortLimbs ||
      image.maxBits <= std::uint64_t{mostShortLimbs} * GMP_NUMB_BITS)
    return addAny(result, a, b, site);
  result->isBig = 1;
  adders[count - 1](buffer->number, longer, shorter);
}

void imp_subtract(Value* result, const Value* a, const Value* b, Site site) {
  std::int64_t difference = 0;
  if (areWords(a, b) && !__builtin_sub_overflow(a->word, b->word, &difference)) {
    setWord(result, difference, site);
  } else {
    addBig(mpz_sub, result, a, b, site);
  }
}

void imp_multiply(Value* result, const Value* a, const Value* b, Site site) {
  std::int64_t product = 0;
  if (areWords(a, b) && !__builtin_mul_overflow(a->word, b->word, &product)) {
    setWord(result, product, site);
  } else {
    multiplyBig(result, a, b, site);
  }
}

void imp_add_product(Value* result, const Value* c, const Value* a, const Value* b, Site product,
                     Site sum) {
  addProduct(false, result, c, a, b, product, sum);
}

void imp_subtract_product(Value* result, const Value* c, const Value* a, const Value* b,
                          Site product, Site sum) {
  addProduct(true, result, c, a, b, product, sum);
}

void imp_divide(Value* result, const Value* a, const Value* b, Site site) {
  if (isZeroDivisor(b, site)) {
    setWord(result, 0, site);
  } else if (dividesAsWords(a, b)) {
    setWord(result, divideWords(a->word, b->word).quotient, site);
  } else {
    const Operand dividend(a);
    const Operand divisor(b);
    rounded(divisor, mpz_tdiv_q, mpz_fdiv_q, mpz_cdiv_q)(writable(result, 0), dividend.get(),
                                                         divisor.get());
    normalise(result, site);
  }
}

void imp_remainder(Value* result, const Value* a, const Value* b, Site site) {
  if (isZeroDivisor(b, site)) {
    // The result is `a`. It is checked because an array's length may exceed the number limit.
    (a->isBig ? imp_copy(result, a) : setWord(result, a->word, site));
    return;
  }
  if (dividesAsWords(a, b)) {
    setWord(result, divideWords(a->word, b->word).remainder, site);
    return;
  }
  const Operand dividend(a);
  const Operand divisor(b);
  if (!b->isBig && b->word > 0) {
    // `mpz_tdiv_ui` computes no quotient. It returns the magnitude of the truncated remainder,
    // whose sign is that of the dividend.
    const auto size = static_cast<std::int64_t>(mpz_tdiv_ui(dividend.get(), magnitude(b->word)));
    const std::int64_t truncated = mpz_sgn(dividend.get()) < 0 ? -size : size;
    setWord(result, divideWords(truncated, b->word).remainder, site);
    return;
  }
  rounded(divisor, mpz_tdiv_r, mpz_fdiv_r, mpz_cdiv_r)(writable(result, 0), dividend.get(),
                                                       divisor.get());
  normalise(result, site);
}

std::int64_t imp_try_power(std::int64_t* word, std::int64_t a, std::int64_t b) {
  if (b < 0) return 0;
  for (*word = 1; b > 0; b /= 2) {
    if (b % 2 == 1 && __builtin_mul_overflow(*word, a, word)) return 0;
    if (b > 1 && __builtin_mul_overflow(a, a, &a)) return 0;
  }
  return 1;
}

void imp_power(Value* result, const Value* a, const Value* b, Site site) {
  const Operand base(a);
  const Operand exponent(b);
  if (mpz_sgn(exponent.get()) < 0)
    imp_stop(static_cast<std::uint64_t>(Cause::NegativeExponent), site);
  // A big exponent is replaced by a large word of the same parity. That gives the same power for
  // the bases 0, 1 and -1, and any other base exceeds the number limit with both.
  const std::int64_t times =
      b->isBig ? std::numeric_limits<std::int64_t>::max() - mpz_even_p(exponent.get()) : b->word;
  std::int64_t word = 0;
  if (!a->isBig && imp_try_power(&word, a->word, times)) {
    setWord(result, word, site);
    return;
  }
  // This product is a lower bound on the number of bits in the power.
  if (static_cast<__uint128_t>(times) * (mpz_sizeinbase(base.get(), 2) - 1) >= image.maxBits) {
    imp_stop(static_cast<std::uint64_t>(Cause::NumberLimit), site);
  }
  mpz_pow_ui(writable(result, 0), base.get(), static_cast<std::uint64_t>(times));
  normalise(result, site);
}

std::int64_t imp_compare(const Value* a, const Value* b) {
  if (areWords(a, b)) return (a->word > b->word ? 1 : 0) - (a->word < b->word ? 1 : 0);
  return mpz_cmp(Operand(a).get(), Operand(b).get());
}

std::uint64_t imp_divide_wide(std::uint64_t high, std::uint64_t low, std::uint64_t divisor) {
  return static_cast<std::uint64_t>(((static_cast<__uint128_t>(high) << 64) | low) / divisor);
}

// It multiplies magnitudes, because a checked product of signed numbers would call this function.
__int128_t imp_multiply_wide(__int128_t a, __int128_t b, int* overflows) {
  const auto absolute = [](__int128_t value) {
    return value < 0 ? -static_cast<__uint128_t>(value) : static_cast<__uint128_t>(value);
  };
  const bool isNegative = (a < 0) != (b < 0);
  const __uint128_t largest = (__uint128_t{1} << 127) - (isNegative ? 0 : 1);
  __uint128_t product = 0;
  *overflows =
      __builtin_mul_overflow(absolute(a), absolute(b), &product) || product > largest ? 1 : 0;
  return static_cast<__int128_t>(isNegative ? -product : product);
}

}  // namespace imp::runtime
