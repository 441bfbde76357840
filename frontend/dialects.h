// Sources in any course's dialect. `parse` alone reads core syntax and its plain respellings.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/dialect/phrasebook.h"
#include "frontend/frontend.h"

namespace imp {

// Strictly in `chosen`; or, if that is null, in whatever dialect the file gives evidence of.
Parsed parseIn(const dialect::Dialect* chosen, const std::string& name, std::string_view bytes,
               const Earlier* earlier = nullptr);

// The same for a prover, to which `{ x = 1 }` between commands is an assertion in any file.
Parsed parseForProof(const dialect::Dialect* chosen, const std::string& name,
                     std::string_view bytes);

// An expression or a predicate, as the one precondition of a program with no commands.
Parsed parseExpression(const dialect::Dialect* chosen, const std::string& name,
                       std::string_view bytes, const Earlier* earlier = nullptr,
                       bool mayRead = false);
AnyPhrase expressionOf(const Program& program);

// Adds to `inferred` what the file needs. Returns false if no known spellings read it.
bool inferDialect(const Source& source, dialect::Dialect& inferred);

// The program in core syntax, with the options that its dialect chose pinned in a comment.
std::string formatInCore(Program program);

// Throws a `Failure` unless the dialect can say the program, and reads the result back as it.
std::string formatIn(const dialect::Dialect& target, const Program& program);

// The dialect, but writing what the source has in the way that the source spells it.
dialect::Dialect preferringSpellingsOf(const Source& source, const dialect::Dialect& own);

// Where the text first differs from the source in more than layout, semicolons and brackets.
std::optional<Span> firstChangedWord(const dialect::Dialect& dialect, const Source& source,
                                     const std::string& text);

// Throws a `Failure` unless the text reads as what it was written for.
void checkReadsBack(const dialect::Dialect& target, const dialect::Written& written);

}  // namespace imp
