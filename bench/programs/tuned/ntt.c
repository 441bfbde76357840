// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t* f;
static int64_t* g;

static int64_t power(int64_t b, int64_t e) {
  int64_t r = 1;
  while (e > 0) {
    if (e % 2 == 1) {
      r = r * b % 998244353;
    }
    b = b * b % 998244353;
    e /= 2;
  }
  return r;
}

static int64_t transform(int64_t* a, int64_t n, int64_t invert) {
  int64_t i = 0, j = 0, k = 0, span = 2;
  const int64_t last1 = n - 1;
  for (i = 1; i <= last1; i++) {
    int64_t bit = n / 2;
    while (j >= bit) {
      j -= bit;
      bit /= 2;
    }
    j += bit;
    if (i < j) {
      int64_t t = a[i];
      a[i] = a[j];
      a[j] = t;
    }
  }
  while (span <= n) {
    int64_t root = power(3, 998244352 / span), half = span / 2;
    if (invert == 1) {
      root = power(root, 998244351);
    }
    const int64_t last2 = n - 1;
    for (i = 0; i <= last2; i += span) {
      int64_t w = 1;
      const int64_t last3 = half - 1;
      for (k = 0; k <= last3; k++) {
        int64_t u = a[i + k], v = a[i + k + half] * w % 998244353;
        a[i + k] = (u + v) % 998244353;
        a[i + k + half] = (u - v + 998244353) % 998244353;
        w = w * root % 998244353;
      }
    }
    span *= 2;
  }
  if (invert == 1) {
    int64_t scale = power(n, 998244351);
    const int64_t last4 = n - 1;
    for (i = 0; i <= last4; i++) {
      a[i] = a[i] * scale % 998244353;
    }
  }
  return 0;
}

int main(void) {
  int64_t size = 0, rounds = 0, seed = 0, round_ = 0, x = 0, hash = 0;
  size = read_int();
  rounds = read_int();
  seed = read_int();
  f = calloc(size, sizeof(int64_t));
  g = calloc(size, sizeof(int64_t));
  const int64_t last5 = rounds;
  for (round_ = 1; round_ <= last5; round_++) {
    const int64_t last6 = size - 1;
    for (x = 0; x <= last6; x++) {
      seed = seed * 48271 % 2147483647;
      f[x] = x < size / 2 ? seed % 998244353 : 0;
      g[x] = x < size / 2 ? seed % 1000 : 0;
    }
    transform(f, size, 0);
    transform(g, size, 0);
    const int64_t last7 = size - 1;
    for (x = 0; x <= last7; x++) {
      f[x] = f[x] * g[x] % 998244353;
    }
    transform(f, size, 1);
    const int64_t last8 = size - 1;
    for (x = 0; x <= last8; x++) {
      hash = (hash * 31 + f[x]) % 998244353;
    }
  }
  printf("%ld\n", hash);
  return 0;
}
