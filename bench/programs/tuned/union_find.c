// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t seed, n;
static int64_t* parent;
static int64_t* size;
static int64_t* isOpen;

static int64_t random_(int64_t limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static int64_t find(int64_t x) {
  while (parent[x] != x) {
    parent[x] = parent[parent[x]];
    x = parent[x];
  }
  return x;
}

static int64_t unite(int64_t a, int64_t b) {
  a = find(a);
  b = find(b);
  if (a == b) {
    return 0;
  }
  if (size[a] < size[b]) {
    int64_t t_ = b, u_ = a;
    a = t_;
    b = u_;
  }
  parent[b] = a;
  size[a] += size[b];
  return 1;
}

static int64_t trial(void) {
  int64_t i = 0, opened = 0, top = n * n, bottom = n * n + 1;
  const int64_t last1 = bottom;
  for (i = 0; i <= last1; i++) {
    parent[i] = i;
    size[i] = 1;
    isOpen[i] = 0;
  }
  while (find(top) != find(bottom)) {
    int64_t r = random_(n);
    int64_t c = random_(n);
    int64_t site = r * n + c;
    if (isOpen[site] == 1) {
      continue;
    }
    isOpen[site] = 1;
    opened++;
    if (r == 0) {
      unite(site, top);
    } else if (isOpen[site - n] == 1) {
      unite(site, site - n);
    }
    if (r == n - 1) {
      unite(site, bottom);
    } else if (isOpen[site + n] == 1) {
      unite(site, site + n);
    }
    if (c > 0) {
      if (isOpen[site - 1] == 1) {
        unite(site, site - 1);
      }
    }
    if (c < n - 1) {
      if (isOpen[site + 1] == 1) {
        unite(site, site + 1);
      }
    }
  }
  return opened;
}

int main(void) {
  int64_t trials = 0, t = 0, total = 0;
  n = read_int();
  trials = read_int();
  seed = read_int();
  parent = calloc(n * n + 2, sizeof(int64_t));
  size = calloc(n * n + 2, sizeof(int64_t));
  isOpen = calloc(n * n + 2, sizeof(int64_t));
  const int64_t last2 = trials;
  for (t = 1; t <= last2; t++) {
    total += trial();
  }
  printf("threshold in millionths: %ld\n", total * 1000000 / (trials * n * n));
  return 0;
}
