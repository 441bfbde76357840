// Conversion between `Value`s and decimal text, for input, output, constants and the final state.
//
// All text is built in one scratch buffer. A whole line is then passed to `writeOutput` at once, so
// that a signal cannot leave half a number in the output.
#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "runtime/arrays.h"
#include "runtime/console.h"
#include "runtime/memory.h"
#include "runtime/value.h"

namespace imp::runtime {
namespace {

// Kept between calls, so that printing in a loop does not allocate.
char* scratch(std::size_t size) {
  static char* text = nullptr;
  static std::size_t capacity = 0;
  if (size > capacity) {
    capacity = size + (size / 8);
    text = static_cast<char*>(reallocate(text, capacity));
  }
  return text;
}

// Text that is built up in the scratch space.
class Line {
 public:
  void add(std::string_view text) {
    std::ranges::copy(text, room(text.size()));
    size_ += text.size();
  }

  void add(const Value* value) {
    const Operand operand(value);
    char* digits = room(mpz_sizeinbase(operand.get(), 10) + 2);
    size_ += std::strlen(mpz_get_str(digits, 10, operand.get()));
  }

  std::string_view text() const { return {scratch(size_), size_}; }

 private:
  char* room(std::size_t more) const { return scratch(size_ + more) + size_; }

  std::size_t size_ = 0;
};

}  // namespace

Numeral readNumeral(std::string_view word, Value* value) {
  bool negative = false;
  for (const std::string_view sign : {"-", "+", "−", "–"}) {
    if (!word.starts_with(sign)) continue;
    negative = sign != "+";
    word.remove_prefix(sign.size());
    break;
  }
  if (word.empty() || !std::ranges::all_of(word, [](char c) { return c >= '0' && c <= '9'; })) {
    return Numeral::Malformed;
  }
  while (word.size() > 1 && word.front() == '0') word.remove_prefix(1);
  // Each digit after the first adds more than three bits, so a long numeral is rejected
  // unconverted.
  if (3 * (word.size() - 1) > image.maxBits) return Numeral::TooLarge;

  char* digits = scratch(word.size() + 1);
  std::memcpy(digits, word.data(), word.size());
  digits[word.size()] = 0;
  mpz_ptr number = writable(value, 0);
  mpz_set_str(number, digits, 10);
  if (mpz_sizeinbase(number, 2) > image.maxBits) return Numeral::TooLarge;
  if (negative) mpz_neg(number, number);
  normalise(value, unlimited);
  return Numeral::Read;
}

std::string_view digitsOf(const Value* value) {
  Line line;
  line.add(value);
  return line.text();
}

void writeLine(std::string_view name, const Value* value) {
  Line line;
  line.add(name);
  line.add(name.empty() ? "" : " = ");
  line.add(value);
  line.add("\n");
  writeOutput(line.text());
}

void writeLine(std::string_view name, const Elements* array) {
  Line line;
  line.add(name);
  line.add(" = [");
  for (std::int64_t index = 0; index < array->length; ++index) {
    if (index > 0) line.add(", ");
    const Value element = elementAt(array, index);
    line.add(&element);
  }
  line.add("]\n");
  writeOutput(line.text());
}

void imp_put(const Value* a) { writeOutput(digitsOf(a)); }

void imp_print(const Value* a) {
  if (a->isBig) {
    writeLine("", a);
  } else {
    imp_print_word(a->word);
  }
}

}  // namespace imp::runtime
