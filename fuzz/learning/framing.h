// Extracts the boilerplate of an example program, so that generated commands can be wrapped in the
// same text. An example that starts with `program p begin` and ends with `end` gives a frame with
// that text around the hole `<c>`. A declaration such as `int a, b;` gives the pattern `int <x>,
// <y>;`.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp {

// Only the `frame` and the `declaration` of the result are set.
dialect::Testing framingOf(const Source& source, const dialect::Dialect& reader);

}  // namespace imp
