// Describes the dialect of a source, for `imp dialect` and for formatting a file in its own
// spellings. The source is matched against a dialect, and the patterns that it uses are collected
// with the words that it chose. For example, a source with `od` turns the choice `od|done` into
// `od`. This file also prints the evidence that dialect inference used.
#pragma once

#include "frontend/dialect/dialect.h"

namespace imp {

// Adds to `described` the comment forms, settings and rules of `reader` that the source uses, in
// the source's spellings. Rules that `parent` already has are left out. Returns false if `reader`
// cannot parse the source.
bool addUsed(const Source& source, const dialect::Dialect& reader, const dialect::Dialect& parent,
             dialect::Dialect& described);

// Like `addUsed`, with the inferred dialect as the reader and `base` as the parent. If the source
// belongs to a family, adds nothing and returns the family's name. The source must be a valid
// program.
std::optional<std::string> addInferred(const Source& source, dialect::Dialect& described);

// A copy of the dialect in which the writer prefers the spellings that the source uses.
dialect::Dialect preferringSpellingsOf(const Source& source, const dialect::Dialect& own);

// Returns a report that names the inferred dialect, followed by a line for each piece of evidence.
std::string explainInference(const Source& source);

}  // namespace imp
