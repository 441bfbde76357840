#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t sum = 0;
  for (int64_t k = 1; k <= n; ++k) {
    int64_t x = k, y = (x + 1) / 2;
    while (y < x) {
      x = y;
      y = (x + k / x) / 2;
    }
    sum += x;
  }
  print(sum);
}
