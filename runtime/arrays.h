// Arrays of exact integers.
#pragma once

#include "runtime/abi.h"

namespace imp::runtime {

// It does not hold the element's buffer.
inline Value elementAt(const Elements* array, std::int64_t index) {
  if (array->areValues) return static_cast<const Value*>(array->first)[index];
  return {static_cast<const std::int64_t*>(array->first)[index], 0, nullptr};
}

void freeElements(Elements* array);
void freeLocalArrays();

}  // namespace imp::runtime
