#include "vm/arithmetic.h"

#include <array>

namespace imp::vm {
namespace {

// GMP's functions for machine integers take a `long`, which may have only 32 bits. Small integers
// are therefore passed to and from GMP as one or two limbs.
constexpr int limbsInWord = 64 / GMP_NUMB_BITS;

// A value as an operand of GMP, with no allocation.
class Operand {
 public:
  explicit Operand(Value value) {
    if (isBig(value)) {
      number_ = bigIn(value).number.get_mpz_t();
      return;
    }
    const std::int64_t number = numberIn(value);
    const auto magnitude = static_cast<std::uint64_t>(number < 0 ? -number : number);
    for (int index = 0; index < limbsInWord; ++index)
      limbs_[index] = static_cast<mp_limb_t>(magnitude >> (index * GMP_NUMB_BITS));
    number_ = mpz_roinit_n(own_, limbs_.data(), number < 0 ? -limbsInWord : limbsInWord);
  }
  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;

  mpz_srcptr get() const { return number_; }

 private:
  std::array<mp_limb_t, limbsInWord> limbs_;
  mpz_t own_;
  mpz_srcptr number_;
};

std::optional<std::int64_t> asSmall(mpz_srcptr number) {
  if (mpz_size(number) > limbsInWord) return std::nullopt;
  std::uint64_t magnitude = 0;
  for (int index = 0; index < limbsInWord; ++index)
    magnitude |= std::uint64_t{mpz_getlimbn(number, index)} << (index * GMP_NUMB_BITS);
  constexpr std::uint64_t bound = std::uint64_t{1} << (smallBits - 1);
  if (mpz_sgn(number) < 0 ? magnitude > bound : magnitude >= bound) return std::nullopt;
  return mpz_sgn(number) * static_cast<std::int64_t>(magnitude);
}

std::uint64_t bitsOf(mpz_srcptr number) {
  return mpz_sgn(number) == 0 ? 0 : mpz_sizeinbase(number, 2);
}

}  // namespace

mpz_class toInteger(Value value) {
  return value == small(0) ? mpz_class() : mpz_class(Operand(value).get());
}

int compare(Value left, Value right) { return mpz_cmp(Operand(left).get(), Operand(right).get()); }

bool hasMoreBitsThan(std::uint64_t bits, mpz_srcptr number) {
  return std::uint64_t{mpz_size(number)} * GMP_NUMB_BITS > bits && bitsOf(number) > bits;
}

Value Arithmetic::takeResult() {
  const std::optional<std::int64_t> number = asSmall(result_.get_mpz_t());
  return number ? small(*number) : heap_.newBig(result_);
}

Value Arithmetic::valueOf(const mpz_class& number) {
  result_ = number;
  return takeResult();
}

Value Arithmetic::negate(Value operand) {
  mpz_neg(result_.get_mpz_t(), Operand(operand).get());
  return takeResult();
}

Arithmetic::Result Arithmetic::apply(Operator op, Value left, Value right) {
  const Operand a(left);
  const Operand b(right);
  std::optional<StopCause> failure;
  switch (op) {
    case Operator::Add: mpz_add(result_.get_mpz_t(), a.get(), b.get()); break;
    case Operator::Subtract: failure = subtract(a.get(), b.get()); break;
    case Operator::Multiply: failure = multiply(a.get(), b.get()); break;
    case Operator::Divide: failure = divide(true, a.get(), b.get()); break;
    case Operator::Remainder: failure = divide(false, a.get(), b.get()); break;
    case Operator::Power: failure = raise(a.get(), b.get()); break;
  }
  if (failure) return *failure;
  if (hasMoreBitsThan(maxBits_, result_.get_mpz_t())) return StopCause::NumberLimit;
  return takeResult();
}

std::optional<StopCause> Arithmetic::subtract(mpz_srcptr left, mpz_srcptr right) {
  mpz_sub(result_.get_mpz_t(), left, right);
  if (sgn(result_) >= 0 || semantics_.subtraction == Subtraction::Integer) return std::nullopt;
  if (semantics_.subtraction == Subtraction::Error) return StopCause::NegativeDifference;
  result_ = 0;
  return std::nullopt;
}

// A product that is certain to exceed the number limit is rejected before GMP allocates it. `raise`
// does the same for a power.
std::optional<StopCause> Arithmetic::multiply(mpz_srcptr left, mpz_srcptr right) {
  const std::uint64_t shorter = std::min(mpz_size(left), mpz_size(right));
  const std::uint64_t limbs = std::uint64_t{mpz_size(left)} + mpz_size(right);
  if (shorter > 0 && (limbs - 2) * GMP_NUMB_BITS > maxBits_) return StopCause::NumberLimit;
  mpz_mul(result_.get_mpz_t(), left, right);
  return std::nullopt;
}

// Computes the truncating division first. For the other rounding modes, the quotient is then
// adjusted by one if the remainder has the wrong sign. Under `floor` the remainder must have the
// divisor's sign, and under `euclid` it must not be negative.
std::optional<StopCause> Arithmetic::divide(bool isQuotient, mpz_srcptr left, mpz_srcptr right) {
  mpz_ptr quotient = result_.get_mpz_t();
  mpz_ptr remainder = remainder_.get_mpz_t();
  if (mpz_sgn(right) == 0) {
    if (semantics_.zeroDivision == ZeroDivision::Trap) return StopCause::DivisionByZero;
    result_ = 0;
    mpz_set(remainder, left);
  } else if (semantics_.division == Division::Truncate) {
    isQuotient ? mpz_tdiv_q(quotient, left, right) : mpz_tdiv_r(remainder, left, right);
  } else {
    mpz_tdiv_qr(quotient, remainder, left, right);
    const int wrongSign = semantics_.division == Division::Floor ? -mpz_sgn(right) : -1;
    if (mpz_sgn(remainder) == wrongSign) {
      const bool goesDown = wrongSign != mpz_sgn(right);
      result_ += goesDown ? -1 : 1;
      (goesDown ? mpz_add : mpz_sub)(remainder, remainder, right);
    }
  }
  if (!isQuotient) result_.swap(remainder_);
  return std::nullopt;
}

std::optional<StopCause> Arithmetic::raise(mpz_srcptr base, mpz_srcptr exponent) {
  if (mpz_sgn(exponent) < 0) return StopCause::NegativeExponent;
  if (mpz_cmpabs_ui(base, 1) <= 0) {
    // The base is -1, 0 or 1, so a possibly huge exponent can be replaced by 0, 1 (if odd) or 2 (if
    // even).
    const unsigned like = mpz_sgn(exponent) == 0 ? 0 : 2 - mpz_tstbit(exponent, 0);
    mpz_pow_ui(result_.get_mpz_t(), base, like);
    return std::nullopt;
  }
  if (!mpz_fits_ulong_p(exponent) || mpz_get_ui(exponent) > maxBits_ / (bitsOf(base) - 1))
    return StopCause::NumberLimit;
  mpz_pow_ui(result_.get_mpz_t(), base, mpz_get_ui(exponent));
  return std::nullopt;
}

}  // namespace imp::vm
