// Arrays of exact integers.
#pragma once

#include "runtime/abi.h"

namespace imp::runtime {

// It does not hold the element's buffer.
Value elementAt(const Elements* array, std::int64_t index);

void freeElements(Elements* array);
void freeLocalArrays();

}  // namespace imp::runtime
