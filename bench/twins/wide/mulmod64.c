#include "../twin.h"

int main(void) {
  uint64_t m = 0, x = 3;
  if (scanf("%" SCNu64, &m) != 1) return 4;
  for (int64_t n = input(); n > 0; --n) x = (uint64_t)(((__uint128_t)x * x + 12345) % m);
  printWide(x);
}
