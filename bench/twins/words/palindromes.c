#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t count = 0, digits = 0;
  for (int64_t k = 0; k < n; ++k) {
    int64_t reversed = 0;
    for (int64_t rest = k; rest > 0; rest /= 10) {
      digits += rest % 10;
      reversed = reversed * 10 + rest % 10;
    }
    if (reversed == k) ++count;
  }
  print(count);
  print(digits);
}
