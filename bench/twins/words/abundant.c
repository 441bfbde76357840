#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t count = 0;
  for (int64_t k = 1; k <= n; ++k) {
    int64_t sum = 0;
    for (int64_t d = 1; d < k; ++d) {
      if (k % d == 0) sum += d;
    }
    if (sum > k) ++count;
  }
  print(count);
}
