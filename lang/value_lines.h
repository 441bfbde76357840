// The lines in which a failed `assert` shows its variables:
//
//   x = 42
//   f = 93326215443944152681…00000000000000000000 (158 digits)
//   a = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, …] (length 100)
//
// Every engine formats them with this class. It uses no library, because the runtime of a compiled
// program includes it.
#pragma once

#include <array>
#include <cinttypes>
#include <cstdio>
#include <string_view>
#include <utility>

namespace imp {

// `Write` takes a `std::string_view`, and receives the text piece by piece.
template <class Write>
class ValueLines {
 public:
  explicit ValueLines(Write write) : write_(std::move(write)) {}

  void integer(std::string_view name, std::string_view numeral) {
    all("  ", name, " = ");
    shortened(numeral);
    write_("\n");
  }

  // Under --unset=error, short-circuit evaluation can skip a variable that has no value.
  void unset(std::string_view name) { all("  ", name, " is not set\n"); }

  // `numeralAt` takes an index, and gives that element in decimal.
  template <class NumeralAt>
  void array(std::string_view name, std::uint64_t length, const NumeralAt& numeralAt) {
    all("  ", name, " = [");
    for (std::uint64_t index = 0; index < length && index < mostElements; ++index) {
      if (index > 0) write_(", ");
      shortened(numeralAt(index));
    }
    if (length <= mostElements) return all("]\n");
    all(", …] (length ", decimal(length).data(), ")\n");
  }

 private:
  static constexpr std::size_t mostElements = 10, mostDigits = 60, digitsAtEachEnd = 20;

  template <class... Texts>
  void all(const Texts&... texts) {
    (write_(texts), ...);
  }

  static std::array<char, 24> decimal(std::uint64_t number) {
    std::array<char, 24> text{};
    std::snprintf(text.data(), text.size(), "%" PRIu64, number);
    return text;
  }

  void shortened(std::string_view numeral) {
    const std::size_t sign = numeral.starts_with('-') ? 1 : 0;
    const std::size_t digits = numeral.size() - sign;
    if (digits <= mostDigits) return all(numeral);
    std::string_view start = numeral;
    start.remove_suffix(digits - digitsAtEachEnd);
    numeral.remove_prefix(numeral.size() - digitsAtEachEnd);
    all(start, "…", numeral, " (", decimal(digits).data(), " digits)");
  }

  Write write_;
};

}  // namespace imp
