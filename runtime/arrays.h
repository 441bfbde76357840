// The array operations that other parts of the runtime use. Those that compiled code calls are in
// abi.h, which also describes the two representations of an array, packed and unpacked.
#pragma once

#include "runtime/abi.h"

namespace imp::runtime {

// Returns a borrowed copy of the element: the reference count of its buffer is not incremented.
Value elementAt(const Elements* array, std::int64_t index);

void freeElements(Elements* array);
void freeLocalArrays();

}  // namespace imp::runtime
