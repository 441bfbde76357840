#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t count = 0;
  for (int64_t candidate = 2; candidate < n; ++candidate) {
    int64_t prime = 1;
    for (int64_t d = 2; prime == 1 && d * d <= candidate; ++d) {
      if (candidate % d == 0) prime = 0;
    }
    count += prime;
  }
  print(count);
}
