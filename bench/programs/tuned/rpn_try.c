// The twin of the .imp file: the same statements on int64_t, with no checks.
// Only the checks whose failure the program catches are here; they leave by longjmp.
#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t read_int(void) {
  long v;
  if (scanf("%ld", &v) != 1) exit(4);
  return v;
}

static int64_t seed, sp, size;
static int64_t* code;
static int64_t* operand;
static int64_t stack[8];

static jmp_buf handler;

static int64_t random_(int64_t limit) {
  seed = seed * 48271 % 2147483647;
  return seed % limit;
}

static int64_t push(int64_t v) {
  if (sp >= 8) _longjmp(handler, 1);
  stack[sp] = v;
  sp++;
  return 0;
}

static int64_t pop(void) {
  sp--;
  if (sp < 0) _longjmp(handler, 1);
  return stack[sp];
}

static int64_t evaluate(int64_t x) {
  int64_t pc = 0, a = 0, b = 0;
  sp = 0;
  const int64_t last1 = size - 1;
  for (pc = 0; pc <= last1; pc++) {
    int64_t op = code[pc];
    if (op == 0) {
      push(operand[pc]);
    } else if (op == 1) {
      push(x);
    } else {
      b = pop();
      a = pop();
      if (op == 2) {
        push(a + b);
      } else if (op == 3) {
        push(a - b);
      } else if (op == 4) {
        push(a * b % 10007);
      } else if (op == 5) {
        if (b == 0) _longjmp(handler, 1);
        push(a / b);
      } else {
        if (b == 0) _longjmp(handler, 1);
        push(a % b);
      }
    }
  }
  return pop();
}

static int64_t generate(void) {
  int64_t pc = 0, depth = 0;
  const int64_t last2 = size - 1;
  for (pc = 0; pc <= last2; pc++) {
    if ((depth < 2 ? random_(100) > 0 : random_(2) == 0)) {
      code[pc] = random_(2);
      operand[pc] = random_(50) + 1;
      depth++;
    } else {
      code[pc] = 2 + random_(5);
      depth--;
    }
  }
  return 0;
}

int main(void) {
  static int64_t formulas = 0, points = 0, f = 0, p = 0, total = 0, good = 0, failed = 0;
  size = read_int();
  formulas = read_int();
  points = read_int();
  seed = read_int();
  code = calloc(size, sizeof(int64_t));
  operand = calloc(size, sizeof(int64_t));
  const int64_t last3 = formulas;
  for (f = 1; f <= last3; f++) {
    generate();
    const int64_t last4 = points;
    for (p = 1; p <= last4; p++) {
      if (!_setjmp(handler)) {
        total += evaluate(p);
        good++;
      } else {
        failed++;
      }
    }
  }
  printf("%ld %ld %ld\n", total, good, failed);
  return 0;
}
