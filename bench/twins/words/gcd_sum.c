#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t sum = 0;
  for (int64_t i = 1; i <= n; ++i) {
    for (int64_t j = 1; j <= n; ++j) {
      int64_t a = i, b = j;
      while (b != 0) {
        const int64_t r = a % b;
        a = b;
        b = r;
      }
      sum += a;
    }
  }
  print(sum);
}
