#include <gmpxx.h>

#include "../twin.h"

int main() {
  mpz_class a, b = 1, t;
  for (int64_t n = input(); n > 0; --n) {
    t = a + b;
    a = b;
    b = t;
  }
  print(mpz_class(a % 1000000007).get_si());
}
