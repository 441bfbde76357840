// The fuzzer's source of random choices, which gives the same sequence on every machine. The C++
// standard fixes the output of `std::mt19937_64` but not that of the distributions, so none of
// those are used.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <random>

namespace imp {

class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t below(std::uint64_t bound) { return engine_() % bound; }
  bool percent(unsigned chance) { return below(100) < chance; }

  template <class Range>
  auto among(const Range& range) {
    return *std::next(std::begin(range), static_cast<std::ptrdiff_t>(below(std::size(range))));
  }
  template <class Item>
  Item among(std::initializer_list<Item> items) {
    return among<std::initializer_list<Item>>(items);
  }

  // Chooses an item with a probability proportional to its weight. Some weight must be positive.
  template <class Range, class Weigh>
  const auto& weighted(const Range& range, const Weigh& weightOf) {
    std::uint64_t total = 0;
    for (const auto& item : range) total += weightOf(item);
    auto chosen = std::begin(range);
    for (std::uint64_t left = below(total); left >= static_cast<std::uint64_t>(weightOf(*chosen));)
      left -= weightOf(*chosen++);
    return *chosen;
  }

  // A natural number of at most `bits` bits, most often at or next to a point of overflow.
  mpz_class magnitude(unsigned bits);

 private:
  std::mt19937_64 engine_;
};

}  // namespace imp
