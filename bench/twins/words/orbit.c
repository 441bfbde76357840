#include "../twin.h"

int main(void) {
  int64_t x = input(), y = 0, turns = 0;
  for (int64_t n = input(); n > 0; --n) {
    const int64_t before = x;
    x = x - y / 37;
    y = y + x / 37;
    if (before < 0 && x >= 0) ++turns;
  }
  print(turns);
  print(x);
  print(y);
}
