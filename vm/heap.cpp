#include "vm/heap.h"

#include <algorithm>
#include <utility>

namespace imp::vm {
namespace {

// The fixed size of a heap object, including an estimate of the allocator's overhead.
constexpr std::size_t bytesForObject = 64;

std::size_t bytesOf(const BigInteger& big) {
  return bytesForObject + (mpz_size(big.number.get_mpz_t()) * sizeof(mp_limb_t));
}

// Marks the objects that the values reach, and returns the number of bytes scanned or found to be
// live. No array holds an array, so the recursion is at most one level deep.
std::size_t mark(std::span<const Value> values) {
  std::size_t bytes = values.size_bytes();
  for (const Value value : values) {
    if (isSmall(value)) continue;
    if (isBig(value) && !std::exchange(bigIn(value).isMarked, true)) bytes += bytesOf(bigIn(value));
    if (isArray(value) && !std::exchange(arrayIn(value).isMarked, true))
      bytes += bytesForObject + mark(arrayIn(value).elements);
  }
  return bytes;
}

}  // namespace

Value Heap::newBig(mpz_class& number) {
  if (spareBigs_.empty()) spareBigs_.push_back(std::make_unique<BigInteger>());
  BigInteger& big = *bigs_.emplace_back(std::move(spareBigs_.back()));
  spareBigs_.pop_back();
  big.number.swap(number);
  // A reused buffer may be far larger than this number needs, and is then replaced by a smaller
  // buffer.
  mpz_ptr own = big.number.get_mpz_t();
  if (std::cmp_greater(own->_mp_alloc, (2 * mpz_size(own)) + 8)) big.number = mpz_class(big.number);
  allocated_ += bytesOf(big);
  return tagged(&big, bigTag);
}

Value Heap::newArray() {
  allocated_ += bytesForObject;
  return tagged(arrays_.emplace_back(std::make_unique<ArrayObject>()).get(), arrayTag);
}

void Heap::replaceElements(Value array, std::vector<Value> elements) {
  allocated_ += elements.size() * sizeof(Value);
  arrayIn(array).elements = std::move(elements);
}

// The next collection is due once the bytes allocated reach half of the bytes that this collection
// scanned, so the amortised cost of a byte is constant. The first collections come earlier than
// necessary, so that the short programs of the tests and the fuzzer exercise the collector too.
void Heap::collect(std::initializer_list<std::span<const Value>> roots) {
  std::size_t live = 0;
  for (const std::span<const Value> each : roots) live += mark(each);
  spareBigs_.clear();
  for (std::unique_ptr<BigInteger>& big : bigs_) {
    if (!std::exchange(big->isMarked, false)) spareBigs_.push_back(std::move(big));
  }
  std::erase(bigs_, nullptr);
  std::erase_if(arrays_, [](const auto& array) { return !std::exchange(array->isMarked, false); });
  allocated_ = 0;
  allowance_ = std::max(std::min(usualAllowance, allowance_ + (allowance_ / 16) + 16), live / 2);
}

}  // namespace imp::vm
