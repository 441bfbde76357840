#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t seed = 1, inside = 0;
  for (int64_t i = 0; i < n; ++i) {
    seed = seed * 48271 % 2147483647;
    const int64_t x = seed % 32768;
    seed = seed * 48271 % 2147483647;
    const int64_t y = seed % 32768;
    if (x * x + y * y < 1073741824) ++inside;
  }
  print(inside);
}
