#include <gmpxx.h>

#include "../twin.h"

int main() {
  const int64_t n = input();
  mpz_class c = 1;
  for (int64_t k = 0; k < n; ++k) c = c * (4 * k + 2) / (k + 2);
  print(mpz_class(c % 1000000007).get_si());
}
