// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t seed, edges, size, n;
static int64_t* head;
static int64_t* dist;
static int64_t* target;
static int64_t* weight;
static int64_t* link_;
static int64_t* key;
static int64_t* item;

static int64_t random_(int64_t limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static int64_t addEdge(int64_t u, int64_t v, int64_t w) {
  edges++;
  target[edges] = v;
  weight[edges] = w;
  link_[edges] = head[u];
  head[u] = edges;
  return 0;
}

static int64_t push(int64_t d, int64_t v) {
  int64_t i = size;
  size++;
  while (i > 0) {
    int64_t parent = (i - 1) / 2;
    if (key[parent] <= d) {
      break;
    }
    key[i] = key[parent];
    item[i] = item[parent];
    i = parent;
  }
  key[i] = d;
  item[i] = v;
  return 0;
}

static int64_t pop(int64_t* d, int64_t* v) {
  *d = 0;
  *v = 0;
  int64_t i = 0, child = 0;
  *d = key[0];
  *v = item[0];
  size--;
  while (2 * i + 1 < size) {
    child = 2 * i + 1;
    if (child + 1 < size && key[child + 1] < key[child]) {
      child++;
    }
    if (key[size] <= key[child]) {
      break;
    }
    key[i] = key[child];
    item[i] = item[child];
    i = child;
  }
  key[i] = key[size];
  item[i] = item[size];
  return 0;
}

static int64_t search(int64_t source) {
  int64_t u = 0, d = 0, e = 0, sum = 0;
  const int64_t last1 = n - 1;
  for (u = 0; u <= last1; u++) {
    dist[u] = 1000000000000000000;
  }
  dist[source] = 0;
  push(0, source);
  while (size > 0) {
    pop(&d, &u);
    if (d > dist[u]) {
      continue;
    }
    sum += d;
    e = head[u];
    while (e != 0) {
      if (d + weight[e] < dist[target[e]]) {
        dist[target[e]] = d + weight[e];
        push(d + weight[e], target[e]);
      }
      e = link_[e];
    }
  }
  return sum;
}

int main(void) {
  int64_t m = 0, sources = 0, k = 0, a = 0, b = 0, s = 0, total = 0;
  n = read_int();
  m = read_int();
  sources = read_int();
  seed = read_int();
  head = calloc(n, sizeof(int64_t));
  dist = calloc(n, sizeof(int64_t));
  target = calloc(m + 1, sizeof(int64_t));
  weight = calloc(m + 1, sizeof(int64_t));
  link_ = calloc(m + 1, sizeof(int64_t));
  key = calloc(m + 2, sizeof(int64_t));
  item = calloc(m + 2, sizeof(int64_t));
  const int64_t last2 = m;
  for (k = 1; k <= last2; k++) {
    a = random_(n);
    b = random_(n);
    addEdge(a, b, random_(1000) + 1);
  }
  const int64_t last3 = sources - 1;
  for (s = 0; s <= last3; s++) {
    total += search(s);
  }
  printf("%ld\n", total);
  return 0;
}
