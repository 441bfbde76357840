#include "runtime/arrays.h"

#include <cstdlib>
#include <utility>

#include "runtime/memory.h"
#include "runtime/stopping.h"
#include "runtime/value.h"

namespace imp::runtime {
namespace {

// The arrays of procedures, the latest first. One that is in scope has a holder at a lower address
// than any that is made later, so making one shows which are dead, however their scopes were left.
struct LocalArray {
  Elements elements;
  const Value* holder;
  LocalArray* earlier;
};
LocalArray* latest = nullptr;

void freeLocalArraysFrom(const Value* holder) {
  while (latest && latest->holder >= holder) {
    freeElements(&latest->elements);
    std::free(std::exchange(latest, latest->earlier));
  }
}

void* zeroed(std::int64_t count, std::size_t size) {
  void* block = std::calloc(static_cast<std::size_t>(count), size);
  if (!block && count > 0) outOfMemory();
  return block;
}

void widen(Elements* array) {
  auto* values = static_cast<Value*>(zeroed(array->length, sizeof(Value)));
  for (std::int64_t index = 0; index < array->length; ++index) {
    // A page of zeros that is never written takes no memory.
    if (const std::int64_t word = elementAt(array, index).word) values[index].word = word;
  }
  std::free(std::exchange(array->first, values));
  array->areValues = 1;
}

std::int64_t checkedIndex(const Elements* array, const Value* index, Site site,
                          std::uint64_t slot) {
  if (!index->isBig && index->word >= 0 && index->word < array->length) return index->word;
  stop({Cause::BadIndex, image.sourceName, site, static_cast<std::uint64_t>(array->length),
        nameOf(slot), digitsOf(index)});
}

}  // namespace

void freeElements(Elements* array) {
  for (std::int64_t index = 0; array->areValues && index < array->length; ++index) {
    Value* element = static_cast<Value*>(array->first) + index;
    if (element->buffer) release(element);
  }
  std::free(array->first);
  *array = {};
}

void freeLocalArrays() { freeLocalArraysFrom(nullptr); }

void imp_local_array(Value* holder) {
  freeLocalArraysFrom(holder);
  auto* fresh = static_cast<LocalArray*>(reallocate(nullptr, sizeof(LocalArray)));
  *fresh = {{}, holder, latest};
  latest = fresh;
  holder->word = reinterpret_cast<std::intptr_t>(&fresh->elements);
  holder->isBig = 0;
}

void imp_new_array(Elements* array, const Value* size, Site site, std::uint64_t slot) {
  const bool isNegative = size->isBig ? mpz_sgn(size->buffer->number) < 0 : size->word < 0;
  if (isNegative || size->isBig || size->word > std::int64_t{longestArray}) {
    stop({isNegative ? Cause::NegativeSize : Cause::ArrayLimit, image.sourceName, site, 0,
          nameOf(slot), digitsOf(size)});
  }
  freeElements(array);
  *array = {size->word, 0, zeroed(size->word, sizeof(std::int64_t))};
}

void imp_load(Value* result, const Elements* array, const Value* index, Site site,
              std::uint64_t slot) {
  const Value element = elementAt(array, checkedIndex(array, index, site, slot));
  imp_copy(result, &element);
}

void imp_store(Elements* array, const Value* index, const Value* a, Site site, std::uint64_t slot) {
  const std::int64_t place = checkedIndex(array, index, site, slot);
  if (a->isBig && !array->areValues) widen(array);
  if (array->areValues) {
    imp_copy(static_cast<Value*>(array->first) + place, a);
  } else {
    static_cast<std::int64_t*>(array->first)[place] = a->word;
  }
}

}  // namespace imp::runtime
