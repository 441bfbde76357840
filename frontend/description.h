// Describes the dialect of a source, for `imp dialect` and for formatting a file in its own
// spellings. The source is matched against a dialect, and the patterns that it uses are collected
// with the words that it chose. For example, a source with `od` turns the choice `od|done` into
// `od`. This file also prints the evidence that dialect inference used.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp {

// Adds to `described` what the source uses of `reader`, as the source spells it, beyond the rules
// of `parent`. Returns false if `reader` cannot read it.
bool addUsed(const Source& source, const dialect::Dialect& reader, const dialect::Dialect& parent,
             dialect::Dialect& described);

// The same for the dialect that is inferred, beyond `base`. Returns the name of the family instead,
// if the source is in one. The source must be a program.
std::optional<std::string> addInferred(const Source& source, dialect::Dialect& described);

// A copy of the dialect in which the writer prefers the spellings that the source uses.
dialect::Dialect preferringSpellingsOf(const Source& source, const dialect::Dialect& own);

// The dialect that is inferred, and then a line for each piece of evidence.
std::string explainInference(const Source& source);

}  // namespace imp
