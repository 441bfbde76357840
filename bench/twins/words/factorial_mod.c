#include "../twin.h"

int main(void) {
  const int64_t m = input(), n = input();
  int64_t f = 1;
  for (int64_t k = 1; k <= n; ++k) f = f * k % m;
  print(f);
}
