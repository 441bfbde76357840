#include "../twin.h"

int main(void) {
  const int64_t n = input();
  __int128_t s = 0;
  for (int64_t i = 1; i <= n; ++i) {
    const int64_t t = i % 1000003;
    s += (__int128_t)(t * t * t) * (i % 1009);
  }
  printWide(s);
}
