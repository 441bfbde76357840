// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t seed;
static int64_t* first;
static int64_t* second;
static int64_t* above;
static int64_t* row;

static int64_t random_(int64_t limit) {
  seed = (seed * 1103515245 + 12345) % 2147483648;
  return seed / 65536 % limit;
}

static int64_t min(int64_t a, int64_t b) { return a < b ? a : b; }

static int64_t fill(int64_t* s, int64_t n) {
  int64_t i = 0;
  const int64_t last1 = n - 1;
  for (i = 0; i <= last1; i++) {
    s[i] = random_(4);
  }
  return 0;
}

static int64_t distance(int64_t* s, int64_t n, int64_t* t, int64_t m) {
  int64_t i = 0, j = 0, cost = 0;
  const int64_t last2 = m;
  for (j = 0; j <= last2; j++) {
    above[j] = j;
  }
  const int64_t last3 = n;
  for (i = 1; i <= last3; i++) {
    row[0] = i;
    const int64_t last4 = m;
    for (j = 1; j <= last4; j++) {
      cost = s[i - 1] == t[j - 1] ? 0 : 1;
      row[j] = min(min(above[j] + 1, row[j - 1] + 1), above[j - 1] + cost);
    }
    const int64_t last5 = m;
    for (j = 0; j <= last5; j++) {
      above[j] = row[j];
    }
  }
  return above[m];
}

int main(void) {
  int64_t n = 0, pairs = 0, p = 0;
  n = read_int();
  pairs = read_int();
  seed = read_int();
  first = calloc(n, sizeof(int64_t));
  second = calloc(n, sizeof(int64_t));
  above = calloc(n + 1, sizeof(int64_t));
  row = calloc(n + 1, sizeof(int64_t));
  const int64_t last6 = pairs;
  for (p = 1; p <= last6; p++) {
    fill(first, n);
    fill(second, n);
    printf("%ld\n", distance(first, n, second, n));
  }
  return 0;
}
