#include "../twin.h"

int main(void) {
  int64_t m = input(), count = 0;
  for (int64_t n = input(); n > 0; --n) {
    int64_t base = 2, r = 1;
    for (int64_t e = m - 1; e > 0; e /= 2) {
      if (e % 2 == 1) r = (int64_t)((__int128)r * base % m);
      base = (int64_t)((__int128)base * base % m);
    }
    if (r == 1) ++count;
    m += 2;
  }
  print(count);
}
