// The unbounded integers of the interpreters. A value that fits in a `long` is stored inline, so
// most arithmetic allocates nothing. A larger value is an immutable, reference-counted GMP number.
#pragma once

#include <gmpxx.h>

#include <climits>
#include <string>
#include <utility>
#include <vector>

namespace imp {

class Integer {
 public:
  Integer(long word = 0) : word_(word) {}
  Integer(const mpz_class& number) {
    // A fast path for numerals. GMP inlines these two functions, but not their signed forms.
    if (number.fits_ulong_p() && number.get_ui() <= LONG_MAX) {
      word_ = static_cast<long>(number.get_ui());
    } else {
      copy(number);
    }
  }
  Integer(mpz_class&& number) {
    if (number.fits_slong_p()) {
      word_ = number.get_si();
    } else {
      big_ = new Big{std::move(number)};
    }
  }

  Integer(const Integer& other) : word_(other.word_), big_(other.big_) {
    if (big_) ++big_->owners;
  }
  Integer(Integer&& other) noexcept { swap(other); }
  Integer& operator=(Integer other) noexcept {
    swap(other);
    return *this;
  }
  ~Integer() {
    if (big_) release(big_);
  }
  void swap(Integer& other) noexcept {
    std::swap(word_, other.word_);
    std::swap(big_, other.big_);
  }

  bool isWord() const { return big_ == nullptr; }
  long word() const { return word_; }  // Requires `isWord()`.

  // The value as a GMP number, without copying a large one. A small one is put in `scratch`.
  const mpz_class& exact(mpz_class& scratch) const {
    if (big_) return big_->number;
    scratch = word_;
    return scratch;
  }
  mpz_class exact() const { return big_ ? big_->number : word_ == 0 ? mpz_class() : word_; }
  std::string text() const { return big_ ? big_->number.get_str() : std::to_string(word_); }

  Integer operator-() const {
    return isWord() && word_ != LONG_MIN ? Integer(-word_) : Integer(mpz_class(-exact()));
  }

  // Returns a negative number, 0 or a positive number, as `left` is <, = or > `right`.
  friend int compare(const Integer& left, const Integer& right) {
    if (left.big_)
      return right.big_ ? cmp(left.big_->number, right.big_->number) : sgn(left.big_->number);
    if (right.big_) return -sgn(right.big_->number);
    return (left.word_ > right.word_ ? 1 : 0) - (left.word_ < right.word_ ? 1 : 0);
  }

 private:
  // A run stays on one thread, so the count need not be atomic, as that of a `shared_ptr` is.
  struct Big {
    mpz_class number;
    std::size_t owners = 1;
  };
  [[gnu::noinline]] void copy(const mpz_class& number) { *this = Integer(mpz_class(number)); }
  [[gnu::noinline]] static void release(Big* big) {
    if (--big->owners == 0) delete big;
  }

  long word_ = 0;
  Big* big_ = nullptr;
};

using Integers = std::vector<Integer>;

inline std::vector<mpz_class> exactly(const Integers& integers) {
  std::vector<mpz_class> numbers;
  numbers.reserve(integers.size());
  for (const Integer& each : integers) numbers.push_back(each.exact());
  return numbers;
}

}  // namespace imp
