// `input` and `print` for the twins: each kernel again, statement for statement, in C or C++.
#pragma once

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static inline int64_t input(void) {
  int64_t value = 0;
  if (scanf("%" SCNd64, &value) != 1) exit(4);
  return value;
}

static inline void printWide(__int128_t value) {
  if (value < 0) putchar('-');
  char digits[40];
  int start = 40;
  do digits[--start] = (char)('0' + abs((int)(value % 10)));
  while ((value /= 10) != 0);
  printf("%.*s\n", 40 - start, digits + start);
}

static inline void print(int64_t value) { printf("%" PRId64 "\n", value); }
