// The bytecode machine's arithmetic on integers of any size, under the language's options. It is
// the slow path: the dispatch loop handles small integers itself, and comes here for big operands,
// overflows and errors. No code is shared with the reference interpreter, so that comparing the two
// can reveal a bug in either.
#pragma once

#include <variant>

#include "lang/options.h"
#include "lang/stop_cause.h"
#include "lang/syntax.h"
#include "vm/heap.h"

namespace imp::vm {

mpz_class toInteger(Value value);

// Returns a negative number, 0 or a positive number, as `left` is <, = or > `right`.
int compare(Value left, Value right);

bool hasMoreBitsThan(std::uint64_t bits, mpz_srcptr number);

class Arithmetic {
 public:
  using Result = std::variant<Value, StopCause>;

  Arithmetic(const Settings& settings, Heap& heap)
      : semantics_(settings.semantics), maxBits_(settings.limits.maxBits), heap_(heap) {}

  Value valueOf(const mpz_class& number);
  Value negate(Value operand);
  Result apply(Operator op, Value left, Value right);

 private:
  // These functions leave their result in `result_`, or return the cause of the error.
  std::optional<StopCause> subtract(mpz_srcptr left, mpz_srcptr right);
  std::optional<StopCause> multiply(mpz_srcptr left, mpz_srcptr right);
  std::optional<StopCause> divide(bool isQuotient, mpz_srcptr left, mpz_srcptr right);
  std::optional<StopCause> raise(mpz_srcptr base, mpz_srcptr exponent);

  Value takeResult();

  Semantics semantics_;
  std::uint64_t maxBits_;
  Heap& heap_;
  mpz_class result_, remainder_;
};

}  // namespace imp::vm
