// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t h, w;
static int64_t* board;
static int64_t* spare;

static int64_t neighbours(int64_t* g, int64_t x, int64_t y) {
  int64_t dx = 0, dy = 0, count = 0;
  for (dy = -1; dy <= 1; dy++) {
    for (dx = -1; dx <= 1; dx++) {
      if (dx != 0 || dy != 0) {
        count += g[(y + dy + h) % h * w + (x + dx + w) % w];
      }
    }
  }
  return count;
}

static int64_t generation(int64_t* source, int64_t* dest) {
  int64_t x = 0, y = 0;
  const int64_t last1 = h - 1;
  for (y = 0; y <= last1; y++) {
    const int64_t last2 = w - 1;
    for (x = 0; x <= last2; x++) {
      int64_t c = neighbours(source, x, y);
      dest[y * w + x] = c == 3 || (c == 2 && source[y * w + x] == 1) ? 1 : 0;
    }
  }
  return 0;
}

static int64_t population(int64_t* g) {
  int64_t i = 0, count = 0;
  const int64_t last3 = w * h - 1;
  for (i = 0; i <= last3; i++) {
    count += g[i];
  }
  return count;
}

int main(void) {
  int64_t steps = 0, seed = 0, k = 0, s = 0;
  w = read_int();
  h = read_int();
  steps = read_int();
  seed = read_int();
  board = calloc(w * h, sizeof(int64_t));
  spare = calloc(w * h, sizeof(int64_t));
  const int64_t last4 = w * h - 1;
  for (k = 0; k <= last4; k++) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    board[k] = seed / 65536 % 3 == 0 ? 1 : 0;
  }
  const int64_t last5 = steps / 2;
  for (s = 1; s <= last5; s++) {
    generation(board, spare);
    generation(spare, board);
  }
  printf("%ld\n", population(board));
  return 0;
}
