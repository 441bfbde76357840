// The front end's entry points for a source in any dialect, whether the caller names the dialect or
// leaves it to be inferred. By contrast, `parse` in frontend.h reads only core syntax and the plain
// spellings.
#pragma once

#include "frontend/dialect/dialect.h"
#include "frontend/frontend.h"

namespace imp {

// Parses strictly in the dialect `chosen`. If `chosen` is null, the dialect is inferred.
Parsed parseIn(const dialect::Dialect* chosen, const std::string& name, std::string_view bytes,
               const Earlier* earlier = nullptr);

// Like `parseIn`, but for the prover: `{ x = 1 }` between commands is an assertion in any file.
Parsed parseForProof(const dialect::Dialect* chosen, const std::string& name,
                     std::string_view bytes);

// Parses an expression or a predicate. The result is a program with no commands, whose only
// precondition is that phrase.
Parsed parseExpression(const dialect::Dialect* chosen, const std::string& name,
                       std::string_view bytes, const Earlier* earlier = nullptr,
                       bool mayRead = false);
AnyPhrase expressionOf(const Program& program);

}  // namespace imp
