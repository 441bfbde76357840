#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t seed = 42, position = 0, below = 0;
  for (int64_t i = 0; i < n; ++i) {
    seed = (seed * 1103515245 + 12345) % 2147483648;
    position = position - position / 64 + seed / 65536 % 201 - 100;
    if (position < 0) ++below;
  }
  print(below);
  print(position);
}
