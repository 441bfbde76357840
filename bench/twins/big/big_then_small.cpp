#include <gmpxx.h>

#include "../twin.h"

int main() {
  const int64_t n = input();
  const mpz_class huge("1000000000000000000000000000000");
  mpz_class x = 1, sum;
  for (int64_t i = 0; i < n; ++i) {
    x = (x * 31 + i) % 1000003;
    if (i % 1000000 == 0) x = x * huge + 7;
    sum = sum + x % 10;
  }
  print(sum.get_si());
}
