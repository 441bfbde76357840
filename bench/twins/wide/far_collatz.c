#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t steps = 0;
  for (int64_t i = 0; i < n; ++i) {
    for (__int128_t x = ((__int128_t)1 << 70) + (__int128_t)i * 1000003; x != 1; ++steps)
      x = x % 2 == 0 ? x / 2 : 3 * x + 1;
  }
  print(steps);
}
