// What `imp build -g -O0` adds. A big value has no use for its word, so that points to its digits.
#include <gmp.h>

#include <cstdio>

#include "runtime/console.h"
#include "runtime/memory.h"
#include "runtime/value.h"

namespace imp::runtime {

void imp_describe(Value* variable) {
  // Past this, converting at every assignment would slow the program too much.
  constexpr std::size_t mostDigits = 20'000;
  if (!variable->isBig) return;
  mpz_srcptr number = variable->buffer->number;
  const std::size_t digits = mpz_sizeinbase(number, 10);
  char*& text = variable->buffer->digits;
  text = static_cast<char*>(reallocate(text, (digits <= mostDigits ? digits : 64) + 2));
  if (digits <= mostDigits) {
    mpz_get_str(text, 10, number);
  } else {
    long exponent = 0;
    const double fraction = mpz_get_d_2exp(&exponent, number);
    std::snprintf(text, 64, "about %.15f * 2^%ld", fraction, exponent);
  }
  variable->word = reinterpret_cast<std::intptr_t>(text);
}

}  // namespace imp::runtime
