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

static inline void print(int64_t value) { printf("%" PRId64 "\n", value); }
