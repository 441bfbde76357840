// What the names mean that a procedure uses and does not declare.
#pragma once

#include "frontend/dialect/translation.h"

namespace imp::dialect {

// `program` is what the translation reads as, with such names global. Under `local` they become
// declarations, and under `copy` parameters that every call passes on.
Translation withProcedureNames(Translation translation, const Program& program,
                               const std::string& setting);

// A warning, if a procedure assigns one.
std::optional<Diagnostic> doubtOfProcedureNames(const Program& program, const Source& source);

}  // namespace imp::dialect
