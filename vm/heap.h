// The heap of the bytecode machine, which holds big integers and arrays, and its mark-and-sweep
// collector. With reference counting, every store would have to test the value that it overwrites.
// With a tracing collector, a store is a single move.
#pragma once

#include <initializer_list>
#include <memory>
#include <span>

#include "vm/value.h"

namespace imp::vm {

class Heap {
 public:
  // Takes the limbs of `number`, and gives it a spare buffer in exchange.
  Value newBig(mpz_class& number);
  Value newArray();
  void replaceElements(Value array, std::vector<Value> elements);

  bool isDue() const { return allocated_ >= allowance_; }
  // Frees every object that is unreachable from the roots. Allocation never starts a collection;
  // the machine calls this function when `isDue`.
  void collect(std::initializer_list<std::span<const Value>> roots);

  std::size_t objects() const { return bigs_.size() + arrays_.size(); }

 private:
  // The usual number of bytes allocated between collections. It is small enough that reused buffers
  // are still in the processor's cache.
  static constexpr std::size_t usualAllowance = std::size_t{256} << 10;

  std::vector<std::unique_ptr<BigInteger>> bigs_, spareBigs_;
  std::vector<std::unique_ptr<ArrayObject>> arrays_;
  std::size_t allocated_ = 0, allowance_ = 0;  // In bytes, since the last collection.
};

}  // namespace imp::vm
