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

static int64_t seed;

static int64_t random_(int64_t limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static void swapRows(Array& m, int64_t n, int64_t a, int64_t b) {
  for (int64_t j = 0; j <= n - 1; j++) {
    mpz_class t = m[a * n + j];
    m[a * n + j] = m[b * n + j];
    m[b * n + j] = t;
  }
}

static mpz_class determinant(Array& m, int64_t n) {
  int64_t i, j, k, sign = 1;
  mpz_class previous = 1;
  for (k = 0; k <= n - 2; k++) {
    if (m[k * n + k] == 0) {
      i = k + 1;
      while (i < n) {
        if (m[i * n + k] != 0) break;
        i++;
      }
      if (i == n) return 0;
      swapRows(m, n, i, k);
      sign = -sign;
    }
    for (i = k + 1; i <= n - 1; i++)
      for (j = k + 1; j <= n - 1; j++)
        m[i * n + j] = (m[i * n + j] * m[k * n + k] - m[i * n + k] * m[k * n + j]) / previous;
    previous = m[k * n + k];
  }
  return sign * m[n * n - 1];
}

int main() {
  int64_t n = read_int(), cases = read_int();
  seed = read_int();
  Array matrix(n * n);
  mpz_class total;
  for (int64_t c = 1; c <= cases; c++) {
    for (int64_t x = 0; x <= n * n - 1; x++) matrix[x] = random_(201) - 100;
    total += determinant(matrix, n);
  }
  gmp_printf("%Zd\n", total.get_mpz_t());
}
