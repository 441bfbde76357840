#include <gmpxx.h>

#include "../twin.h"

int main() {
  mpz_class f = 1;
  for (int64_t n = input(); n > 0; --n) f = f * n;
  print(mpz_class(f % 1000000007).get_si());
}
