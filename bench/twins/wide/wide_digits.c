#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t s = 0;
  for (int64_t i = 1; i <= n; ++i) {
    const int64_t v = (i - n / 2) * 1000003;
    for (__int128_t c = (__int128_t)v * v * v; c != 0; c /= 10) s += (int64_t)(c % 10);
  }
  print(s);
}
