// Writes a program in a dialect, by applying the dialect's patterns in reverse. The core syntax of
// each command (lang/core_syntax.h) gives a shape such as `while $ do $`, and the phrasebook finds
// a pattern with that meaning. If the dialect has none, the writer tries an equivalent: `repeat c
// until b` becomes `c; while not b do c`.
#pragma once

#include "frontend/dialect/phrasebook.h"
#include "lang/program.h"

namespace imp::dialect {

// Derived forms, and operators that the dialect lacks or the style avoids, are written as their
// definitions. What cannot be said with the same meaning is thrown as a `Failure` that names it.
// With `asWritten`, a derived form that the dialect has is kept.
Written write(const Program& program, const Phrasebook& book, bool asWritten = false);

}  // namespace imp::dialect
