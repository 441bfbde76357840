// The twin of the .imp file: the same statements on int64_t, with no checks.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t xors[65536];
static int64_t table[256];
static int64_t* message;

static int64_t slowXor(int64_t a, int64_t b) {
  int64_t result = 0, bit = 1;
  while (a > 0 || b > 0) {
    if (a % 2 != b % 2) {
      result += bit;
    }
    a /= 2;
    b /= 2;
    bit *= 2;
  }
  return result;
}

static int64_t xor8(int64_t a, int64_t b) { return xors[a * 256 + b]; }

static int64_t xor32(int64_t a, int64_t b) {
  int64_t k = 0, result = 0, scale = 1;
  for (k = 1; k <= 4; k++) {
    result += xor8(a % 256, b % 256) * scale;
    a /= 256;
    b /= 256;
    scale *= 256;
  }
  return result;
}

static int64_t makeTables(void) {
  int64_t i = 0, j = 0, c = 0;
  for (i = 0; i <= 255; i++) {
    for (j = 0; j <= 255; j++) {
      xors[i * 256 + j] = slowXor(i, j);
    }
  }
  for (i = 0; i <= 255; i++) {
    c = i;
    for (j = 1; j <= 8; j++) {
      c = c % 2 == 1 ? xor32(c / 2, 3988292384) : c / 2;
    }
    table[i] = c;
  }
  return 0;
}

static int64_t checksum(int64_t* data, int64_t n) {
  int64_t i = 0, crc = 4294967295;
  const int64_t last1 = n - 1;
  for (i = 0; i <= last1; i++) {
    crc = xor32(table[xor8(crc % 256, data[i])], crc / 256);
  }
  return 4294967295 - crc;
}

int main(void) {
  int64_t n = 0, rounds = 0, seed = 0, r = 0, p = 0, digest = 0;
  n = read_int();
  rounds = read_int();
  seed = read_int();
  message = calloc(n, sizeof(int64_t));
  makeTables();
  const int64_t last2 = rounds;
  for (r = 1; r <= last2; r++) {
    const int64_t last3 = n - 1;
    for (p = 0; p <= last3; p++) {
      seed = (seed * 1103515245 + 12345) % 2147483648;
      message[p] = seed / 65536 % 256;
    }
    digest = xor32(digest, checksum(message, n));
  }
  printf("%ld\n", digest);
  return 0;
}
