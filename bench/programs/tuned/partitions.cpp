// The twin of the .imp file: the same statements, with mpz_class where a value is big.
#include <gmpxx.h>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <vector>
using Array = std::vector<mpz_class>;

static int64_t read_int() {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static void byCoins(Array& p, int64_t n) {
  p[0] = 1;
  for (int64_t part = 1; part <= n; part++)
    for (int64_t k = part; k <= n; k++) p[k] += p[k - part];
}

static void byPentagons(Array& p, int64_t n) {
  p[0] = 1;
  for (int64_t m = 1; m <= n; m++) {
    int64_t k = 1, g = 1;
    while (g <= m) {
      if (k % 2 == 1)
        p[m] += p[m - g];
      else
        p[m] -= p[m - g];
      if (g + k <= m) {
        if (k % 2 == 1)
          p[m] += p[m - g - k];
        else
          p[m] -= p[m - g - k];
      }
      k++;
      g = k * (3 * k - 1) / 2;
    }
  }
}

int main() {
  int64_t n = read_int(), wrong = 0;
  Array first(n + 1), second(n + 1);
  byCoins(first, n);
  byPentagons(second, n);
  for (int64_t i = 0; i <= n; i++)
    if (first[i] != second[i]) wrong++;
  gmp_printf("%Zd\n", first[n].get_mpz_t());
  printf("%ld differ\n", wrong);
}
