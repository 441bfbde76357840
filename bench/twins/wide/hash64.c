#include "../twin.h"

int main(void) {
  const int64_t n = input();
  uint64_t h = 14695981039346656037U;
  for (int64_t i = 0; i < n; ++i)
    h = (uint64_t)(((__uint128_t)h * 1099511628211 + i % 251) % ((__uint128_t)1 << 64));
  printWide(h);
}
