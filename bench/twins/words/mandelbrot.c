#include "../twin.h"

int main(void) {
  const int64_t n = input();
  int64_t total = 0;
  for (int64_t row = 0; row < n; ++row) {
    for (int64_t col = 0; col < n; ++col) {
      const int64_t cr = col * 50331648 / n - 33554432;
      const int64_t ci = row * 33554432 / n - 16777216;
      int64_t zr = 0, zi = 0, k = 0;
      while (k < 200 && zr * zr + zi * zi <= 1125899906842624) {
        const int64_t t = (zr * zr - zi * zi) / 16777216 + cr;
        zi = 2 * zr * zi / 16777216 + ci;
        zr = t;
        ++k;
      }
      total += k;
    }
  }
  print(total);
}
