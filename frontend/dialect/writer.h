// Writes a program in a dialect, by applying the dialect's patterns in reverse. The core syntax of
// each command (lang/core_syntax.h) gives a shape such as `while $ do $`, and the phrasebook finds
// a pattern with that meaning. If the dialect has none, the writer tries an equivalent: `repeat c
// until b` becomes `c; while not b do c`.
#pragma once

#include "frontend/dialect/phrasebook.h"
#include "lang/program.h"

namespace imp::dialect {

// Derived forms are replaced by their definitions, and so are operators that the dialect lacks or
// that are avoided traits. With `asWritten`, a derived form is kept if the dialect has it. Throws a
// `Failure` that names any construct that the dialect cannot express with the same meaning.
Written write(const Program& program, const Phrasebook& book, bool asWritten = false);

}  // namespace imp::dialect
