// What a dialect does to the tokens of a whole program, once its patterns have rewritten them.
#pragma once

#include "frontend/dialect/rewriter.h"

namespace imp::dialect {

// The names of those that the tokens define.
std::vector<std::string_view> proceduresIn(const Tokens& tokens);

// Adds the call of `main`, and settles what no pattern can see alone: the case of names, and the
// commas between the commands of `for (;;)`.
void complete(Rewritten& rewritten, const Dialect& dialect);

// `program` is what the tokens read as when a procedure's undeclared names are global. Under
// `local` they become declarations, and under `copy` parameters that every call passes on.
Tokens withProcedureNames(const Tokens& tokens, const Program& program, const std::string& setting);

// A warning, if a procedure assigns such a name.
std::optional<Diagnostic> ambiguityOfProcedureNames(const Program& program, const Source& source);

}  // namespace imp::dialect
