// What `imp build -g -O0` adds. A big value has no use for its word, so that points to its digits.
#include <gmp.h>
#include <search.h>

#include <compare>
#include <cstdio>
#include <cstdlib>
#include <new>
#include <utility>

#include "runtime/console.h"
#include "runtime/memory.h"
#include "runtime/value.h"

namespace imp::runtime {

namespace {

// The digits of each buffer that has been described, in a search tree.
struct Description {
  const Buffer* buffer;
  char* digits;
};
void* descriptions = nullptr;

int compareBuffers(const void* a, const void* b) {
  const auto order = std::compare_three_way()(static_cast<const Description*>(a)->buffer,
                                              static_cast<const Description*>(b)->buffer);
  return order < 0 ? -1 : (order > 0 ? 1 : 0);
}

char*& digitsFor(const Buffer* buffer) {
  Description key{buffer, nullptr};
  auto** found = static_cast<Description**>(tsearch(&key, &descriptions, compareBuffers));
  if (!found) outOfMemory();
  if (*found == &key) *found = new (reallocate(nullptr, sizeof key)) Description(key);
  return (*found)->digits;
}

}  // namespace

void freeDescriptions() {
  tdestroy(std::exchange(descriptions, nullptr), [](void* each) {
    std::free(static_cast<Description*>(each)->digits);
    std::free(each);
  });
}

void imp_describe(Value* variable) {
  // Past this, converting at every assignment would slow the program too much.
  constexpr std::size_t mostDigits = 20'000;
  if (!variable->isBig) return;
  mpz_srcptr number = variable->buffer->number;
  const std::size_t digits = mpz_sizeinbase(number, 10);
  char*& text = digitsFor(variable->buffer);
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
