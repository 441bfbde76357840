// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t* perm;
static int64_t* work;
static int64_t* counter;

static int64_t flips(int64_t* p, int64_t* q, int64_t n) {
  int64_t i = 0, j = 0, k = 0, count = 0;
  const int64_t last1 = n - 1;
  for (i = 0; i <= last1; i++) {
    q[i] = p[i];
  }
  k = q[0];
  while (k != 0) {
    i = 0;
    j = k;
    while (i < j) {
      int64_t t = q[i];
      q[i] = q[j];
      q[j] = t;
      i++;
      j--;
    }
    count++;
    k = q[0];
  }
  return count;
}

static int64_t advance(int64_t* p, int64_t* turns, int64_t n) {
  int64_t r = 0, i = 0, first = 0;
  const int64_t last2 = n - 1;
  for (r = 1; r <= last2; r++) {
    first = p[0];
    const int64_t last3 = r - 1;
    for (i = 0; i <= last3; i++) {
      p[i] = p[i + 1];
    }
    p[r] = first;
    turns[r] += 1;
    if (turns[r] <= r) {
      return 1;
    }
    turns[r] = 0;
  }
  return 0;
}

int main(void) {
  int64_t n = 0, x = 0, sign = 0, more = 0, best = 0, checksum = 0, f = 0;
  n = read_int();
  perm = calloc(n, sizeof(int64_t));
  work = calloc(n, sizeof(int64_t));
  counter = calloc(n, sizeof(int64_t));
  const int64_t last4 = n - 1;
  for (x = 0; x <= last4; x++) {
    perm[x] = x;
  }
  sign = 1;
  more = 1;
  best = 0;
  checksum = 0;
  while (more == 1) {
    f = flips(perm, work, n);
    if (f > best) {
      best = f;
    }
    checksum += sign * f;
    sign = -sign;
    more = advance(perm, counter, n);
  }
  printf("%ld\n", checksum);
  printf("Pfannkuchen(%ld) = %ld\n", n, best);
  return 0;
}
