// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t* data;

static int64_t merge(int64_t* a, int64_t lo, int64_t mid, int64_t hi) {
  int64_t i = lo, j = mid, k = 0;
  int64_t* buffer = calloc(hi - lo, sizeof(int64_t));
  while (i < mid && j < hi) {
    if (a[i] <= a[j]) {
      buffer[k] = a[i];
      i++;
    } else {
      buffer[k] = a[j];
      j++;
    }
    k++;
  }
  while (i < mid) {
    buffer[k] = a[i];
    i++;
    k++;
  }
  while (j < hi) {
    buffer[k] = a[j];
    j++;
    k++;
  }
  const int64_t last1 = hi - lo - 1;
  for (k = 0; k <= last1; k++) {
    a[lo + k] = buffer[k];
  }
  free(buffer);
  return 0;
}

static int64_t sort(int64_t* a, int64_t lo, int64_t hi) {
  if (hi - lo < 2) {
    return 0;
  }
  int64_t mid = (lo + hi) / 2;
  sort(a, lo, mid);
  sort(a, mid, hi);
  merge(a, lo, mid, hi);
  return 0;
}

int main(void) {
  int64_t n = 0, rounds = 0, seed = 0, r = 0, x = 0, hash = 0;
  n = read_int();
  rounds = read_int();
  seed = read_int();
  data = calloc(n, sizeof(int64_t));
  const int64_t last2 = rounds;
  for (r = 1; r <= last2; r++) {
    const int64_t last3 = n - 1;
    for (x = 0; x <= last3; x++) {
      seed = seed * 48271 % 2147483647;
      data[x] = seed % 1000000;
    }
    sort(data, 0, n);
    const int64_t last4 = n - 1;
    for (x = 0; x <= last4; x++) {
      hash = (hash * 31 + data[x]) % 1000000007;
    }
  }
  printf("%ld\n", hash);
  return 0;
}
