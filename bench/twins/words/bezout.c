#include "../twin.h"

int main(void) {
  const int64_t m = input(), n = input();
  int64_t sum = 0;
  for (int64_t k = 1; k <= n; ++k) {
    int64_t a = k, b = m, x = 1, y = 0;
    while (b != 0) {
      const int64_t q = a / b;
      int64_t t = a - q * b;
      a = b;
      b = t;
      t = x - q * y;
      x = y;
      y = t;
    }
    sum += x;
  }
  print(sum);
}
