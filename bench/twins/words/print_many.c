#include "../twin.h"

int main(void) {
  const int64_t n = input();
  for (int64_t i = 0; i < n; ++i) print(i * 7919 - n);
}
