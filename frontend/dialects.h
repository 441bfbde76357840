// The front end's entry points for a source in any dialect, whether the caller names the dialect or
// leaves it to be inferred. By contrast, `parse` in frontend.h reads only core syntax and the plain
// spellings.
#pragma once

#include "frontend/dialect/dialect.h"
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

}  // namespace imp
