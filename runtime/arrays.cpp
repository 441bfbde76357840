// Arrays of exact integers. An array starts packed, with elements of 1, 2, 4 or 8 bytes. Storing a
// number outside its packing converts the whole array to `Value`s.
//
// A global array lives in its slot. A procedure's local array is allocated here, and the
// procedure's frame holds only a pointer to it.
#include "runtime/arrays.h"

#include <cstdlib>
#include <cstring>
#include <utility>

#include "runtime/memory.h"
#include "runtime/stopping.h"
#include "runtime/value.h"

namespace imp::runtime {
namespace {

// Stored immediately before an array's elements, in the same block.
struct alignas(16) Header {
  Packing packing;
  std::size_t capacity;  // In bytes.
  unsigned elementBytes;
};

// When an array is emptied, it keeps a block of up to this many bytes for its next use. Short-lived
// arrays are mostly small, and clearing a block costs much less than allocating it.
constexpr std::size_t largestKept = 4096;

Header* headerOf(const Elements* array) {
  return array->first ? static_cast<Header*>(array->first) - 1 : nullptr;
}

// Uses `calloc`, so that pages of zeros that are never written take no memory.
void* zeroedBlock(std::size_t bytes) {
  auto* header = static_cast<Header*>(std::calloc(1, sizeof(Header) + bytes));
  if (!header) outOfMemory();
  header->capacity = bytes;
  return header + 1;
}

// The local arrays of procedures form a stack, with the newest first. `holder` is the frame slot
// that points to the array. An array that is still in scope has its holder at a lower address than
// that of any array made later. Making an array therefore reveals which ones are dead, whether
// their scopes ended normally, by `return` or by an error. Dead arrays move to a free list.
struct LocalArray {
  Elements elements;
  const Value* holder;
  LocalArray* next;
};
LocalArray* latest = nullptr;
LocalArray* unused = nullptr;

void moveFirst(LocalArray*& from, LocalArray*& to) {
  LocalArray* moved = std::exchange(from, from->next);
  moved->next = std::exchange(to, moved);
}

void makeEmpty(Elements* array) {
  if (array->first && (array->areValues || headerOf(array)->capacity > largestKept))
    freeElements(array);
  array->length = 0;
}

template <class Unsigned, class Signed>
std::int64_t packedAt(const Elements* array, std::int64_t index) {
  if (headerOf(array)->packing.low < 0) return static_cast<const Signed*>(array->first)[index];
  return static_cast<const Unsigned*>(array->first)[index];
}

template <class Unsigned>
void setPacked(Elements* array, std::int64_t index, std::int64_t word) {
  static_cast<Unsigned*>(array->first)[index] = static_cast<Unsigned>(word);
}

void unpack(Elements* array) {
  auto* values = static_cast<Value*>(zeroedBlock(array->length * sizeof(Value)));
  for (std::int64_t index = 0; index < array->length; ++index) {
    if (const std::int64_t word = elementAt(array, index).word) values[index].word = word;
  }
  std::free(headerOf(array));
  array->first = values;
  array->areValues = 1;
}

std::int64_t checkedIndex(const Elements* array, const Value* index, Site site,
                          std::uint64_t slot) {
  if (!index->isBig && index->word >= 0 && index->word < array->length) return index->word;
  catchIfHandled(Cause::BadIndex);
  stop(Cause::BadIndex, site, static_cast<std::uint64_t>(array->length), nameOf(slot),
       digitsOf(index));
}

}  // namespace

Value elementAt(const Elements* array, std::int64_t index) {
  if (array->areValues) return static_cast<const Value*>(array->first)[index];
  switch (headerOf(array)->elementBytes) {
    case 1: return {packedAt<std::uint8_t, std::int8_t>(array, index), 0, nullptr};
    case 2: return {packedAt<std::uint16_t, std::int16_t>(array, index), 0, nullptr};
    case 4: return {packedAt<std::uint32_t, std::int32_t>(array, index), 0, nullptr};
    default: return {static_cast<const std::int64_t*>(array->first)[index], 0, nullptr};
  }
}

void freeElements(Elements* array) {
  for (std::int64_t index = 0; array->areValues && index < array->length; ++index) {
    Value* element = static_cast<Value*>(array->first) + index;
    if (element->buffer) release(element);
  }
  std::free(headerOf(array));
  *array = {};
}

void freeLocalArrays() {
  while (latest) moveFirst(latest, unused);
  while (unused) {
    freeElements(&unused->elements);
    std::free(std::exchange(unused, unused->next));
  }
}

void imp_local_array(Value* holder) {
  while (latest && latest->holder >= holder) {
    makeEmpty(&latest->elements);
    moveFirst(latest, unused);
  }
  if (!unused) {
    unused = static_cast<LocalArray*>(reallocate(nullptr, sizeof(LocalArray)));
    *unused = {};
  }
  moveFirst(unused, latest);
  latest->holder = holder;
  holder->word = reinterpret_cast<std::intptr_t>(&latest->elements);
  holder->isBig = 0;
}

void imp_fill_array(Elements* array, std::int64_t size, std::int64_t low, std::int64_t high) {
  makeEmpty(array);
  if (size == 0) return;
  const Packing packing{low, high};
  const std::size_t bytes = size * packing.bytes();
  if (array->first && headerOf(array)->capacity >= bytes) {
    std::memset(array->first, 0, bytes);
  } else {
    std::free(headerOf(array));
    array->first = zeroedBlock(bytes);
  }
  headerOf(array)->packing = packing;
  headerOf(array)->elementBytes = packing.bytes();
  array->length = size;
}

void imp_new_array(Elements* array, const Value* size, Site site, std::uint64_t slot,
                   std::int64_t low, std::int64_t high) {
  const bool isNegative = size->isBig ? mpz_sgn(size->buffer->number) < 0 : size->word < 0;
  if (isNegative || size->isBig || size->word > std::int64_t{longestArray}) {
    const Cause cause = isNegative ? Cause::NegativeSize : Cause::ArrayLimit;
    catchIfHandled(cause);
    stop(cause, site, 0, nameOf(slot), digitsOf(size));
  }
  imp_fill_array(array, size->word, low, high);
}

void imp_load(Value* result, const Elements* array, const Value* index, Site site,
              std::uint64_t slot) {
  const Value element = elementAt(array, checkedIndex(array, index, site, slot));
  imp_copy(result, &element);
}

void imp_store(Elements* array, const Value* index, const Value* a, Site site, std::uint64_t slot) {
  const std::int64_t place = checkedIndex(array, index, site, slot);
  if (!array->areValues && (a->isBig || !headerOf(array)->packing.has(a->word))) unpack(array);
  if (array->areValues) return imp_copy(static_cast<Value*>(array->first) + place, a);
  switch (headerOf(array)->elementBytes) {
    case 1: return setPacked<std::uint8_t>(array, place, a->word);
    case 2: return setPacked<std::uint16_t>(array, place, a->word);
    case 4: return setPacked<std::uint32_t>(array, place, a->word);
    default: return setPacked<std::uint64_t>(array, place, a->word);
  }
}

}  // namespace imp::runtime
