#include "../twin.h"

int main(void) {
  const int64_t r = input();
  int64_t count = 0;
  for (int64_t x = -r; x <= r; ++x) {
    for (int64_t y = -r; y <= r; ++y) {
      for (int64_t z = -r; z <= r; ++z) {
        if (x * x + y * y + z * z <= r * r) ++count;
      }
    }
  }
  print(count);
}
