// The passes that run over the core tokens of a whole program, after the rewriter. They apply the
// settings of a dialect that no single pattern can express, such as case-insensitive names, an
// implicit call of `main`, or procedures whose undeclared variables are local.
#pragma once

#include "frontend/dialect/rewriter.h"

namespace imp::dialect {

// The names of the procedures that the tokens define.
std::vector<std::string_view> proceduresIn(const Tokens& tokens);

// Adds the call of `main`, and resolves what no single pattern can: the letter case of names, and
// the commas between the commands of `for (;;)`.
void complete(Rewritten& rewritten, const Dialect& dialect);

// Applies the setting `procedure-names` to the variables that a procedure uses without declaring
// them. Under `local` they are declared as locals, and under `copy` they become parameters that
// every call passes. `program` is the result of parsing `tokens` with those variables as globals.
Tokens withProcedureNames(const Tokens& tokens, const Program& program, const std::string& setting);

// An ambiguity warning, if a procedure assigns a variable that it does not declare.
std::optional<Diagnostic> ambiguityOfProcedureNames(const Program& program, const Source& source);

}  // namespace imp::dialect
