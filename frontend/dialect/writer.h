// A program in a dialect, by running its patterns backwards.
#pragma once

#include "frontend/dialect/phrasebook.h"
#include "lang/program.h"

namespace imp::dialect {

// Derived forms, and operators that the dialect lacks or the style avoids, are written as their
// definitions. What cannot be said with the same meaning is thrown as a `Failure` that names it.
// With `asWritten`, a derived form that the dialect has is kept.
Written write(const Program& program, const Phrasebook& book, bool asWritten = false);

}  // namespace imp::dialect
