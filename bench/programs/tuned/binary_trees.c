// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}
static int64_t ipow(int64_t b, int64_t e) {
  int64_t r = 1;
  while (e-- > 0) r *= b;
  return r;
}

static int64_t freeList, used;
static int64_t* left;
static int64_t* right;

static int64_t allocate(void) {
  int64_t node = freeList;
  if (node != 0) {
    freeList = left[node];
  } else {
    used++;
    node = used;
  }
  return node;
}

static int64_t build(int64_t depth) {
  int64_t node = allocate();
  if (depth == 0) {
    left[node] = 0;
    right[node] = 0;
  } else {
    left[node] = build(depth - 1);
    right[node] = build(depth - 1);
  }
  return node;
}

static int64_t check(int64_t node) {
  if (left[node] == 0) {
    return 1;
  }
  return 1 + check(left[node]) + check(right[node]);
}

static int64_t release(int64_t node) {
  if (left[node] != 0) {
    release(left[node]);
    release(right[node]);
  }
  left[node] = freeList;
  freeList = node;
  return 0;
}

int main(void) {
  int64_t n = 0, capacity = 0, tree = 0, longLived = 0, d = 0, rounds = 0, sum = 0, i = 0;
  n = read_int();
  capacity = ipow(2, (n + 2)) + 1;
  left = calloc(capacity, sizeof(int64_t));
  right = calloc(capacity, sizeof(int64_t));
  tree = build(n + 1);
  printf("stretch tree of depth %ld check: %ld\n", n + 1, check(tree));
  release(tree);
  longLived = build(n);
  const int64_t last1 = n;
  for (d = 4; d <= last1; d += 4) {
    rounds = ipow(2, (n - d + 4));
    sum = 0;
    const int64_t last2 = rounds;
    for (i = 1; i <= last2; i++) {
      tree = build(d);
      sum += check(tree);
      release(tree);
    }
    printf("%ld trees of depth %ld check: %ld\n", rounds, d, sum);
  }
  printf("long lived tree of depth %ld check: %ld\n", n, check(longLived));
  return 0;
}
