#include <gmpxx.h>

#include "../twin.h"

int main() {
  int64_t n = input(), k = 1, digit = 3, l = 3, sum = 0;
  mpz_class q = 1, r = 0, t = 1;
  while (n > 0) {
    if (4 * q + r - t < digit * t) {
      sum += digit;
      --n;
      const int64_t next = mpz_class(10 * (3 * q + r) / t - 10 * digit).get_si();
      r = 10 * (r - digit * t);
      q = 10 * q;
      digit = next;
    } else {
      digit = mpz_class((q * (7 * k + 2) + r * l) / (t * l)).get_si();
      r = (2 * q + r) * l;
      q = q * k;
      t = t * l;
      l += 2;
      ++k;
    }
  }
  print(sum);
}
