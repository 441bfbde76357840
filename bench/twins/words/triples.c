#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t count = 0;
  for (int64_t a = 1; a <= n; ++a) {
    for (int64_t b = a; b <= n; ++b) {
      for (int64_t c = b; c <= n; ++c) {
        if (a * a + b * b == c * c) ++count;
      }
    }
  }
  print(count);
}
