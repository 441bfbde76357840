// Translates a program into a dialect, for `imp fmt --to`. A dialect's patterns are written by
// users, and writing with them may give text that reads differently. So each translation is parsed
// again and compared with what it was meant to say, and is rejected if the two differ.
#pragma once

#include "frontend/dialect/phrasebook.h"
#include "frontend/frontend.h"

namespace imp {

// The program in core syntax, with the options that its dialect chose pinned in a comment.
std::string formatInCore(Program program);

// Writes the program in the dialect. Throws a `Failure` if the dialect cannot express it, or if the
// result would parse as a different program.
std::string formatIn(const dialect::Dialect& target, const Program& program);

// Where the text first differs from the source in more than layout, semicolons and brackets.
std::optional<Span> firstChangedWord(const dialect::Dialect& dialect, const Source& source,
                                     const std::string& text);

// Throws a `Failure` unless the text reads as the program that it was written for.
void checkReadsBack(const dialect::Dialect& target, const dialect::Written& written,
                    const Program& program);

}  // namespace imp
